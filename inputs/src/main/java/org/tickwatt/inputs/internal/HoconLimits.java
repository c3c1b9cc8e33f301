package org.tickwatt.inputs.internal;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tickwatt.settings.InputException;

/** Refuses HOCON that would exhaust the stack or the heap, before the library tries. */
final class HoconLimits {
    private static final int MAX_DEPTH = 32;
    private static final int MAX_VALUES = 500_000;
    private static final double MAX_EXPANDED_CHARS = 16e6;
    private static final Pattern SUBSTITUTION = Pattern.compile("\\$\\{\\??([^}]*)}");
    private static final Pattern STRING_OR_COMMENT = Pattern.compile("\"[^\"\\n]*+\"|(?:#|//)[^\\n]*+");

    private final ConfigObject root;
    private final Map<String, Double> sizes = new HashMap<>();

    private HoconLimits(ConfigObject root) {
        this.root = root;
    }

    static void checkNesting(String text, String source) {
        String bare = STRING_OR_COMMENT.matcher(text).replaceAll("");
        int depth = 0;
        for (int i = 0; i < bare.length(); i++) {
            depth += "{[".indexOf(bare.charAt(i)) >= 0 ? 1 : "}]".indexOf(bare.charAt(i)) >= 0 ? -1 : 0;
            checkDepth(depth, source);
        }
    }

    static void checkDepth(int depth, String source) {
        if (depth > MAX_DEPTH) {
            throw new InputException(source + ": settings are nested deeper than the limit of " + MAX_DEPTH + ".");
        }
    }

    /** Estimates the resolved size: thirty lines that each double the one before would make a gigabyte. */
    static void checkSubstitutions(ConfigObject root, String source) {
        if (!root.toConfig().isResolved() && new HoconLimits(root).size(root) > MAX_EXPANDED_CHARS) {
            throw new InputException(source + ": its substitutions would expand past the limit of 16 MB.");
        }
    }

    static void checkSize(ConfigObject root, String source) {
        count(root, 0, 0, source);
    }

    private static int count(ConfigValue value, int depth, int before, String source) {
        checkDepth(depth, source);
        if (before > MAX_VALUES) {
            throw new InputException(source + " holds more than the limit of " + MAX_VALUES + " values.");
        }
        int total = before + 1;
        Iterable<ConfigValue> children = value instanceof ConfigObject object
                ? object.values()
                : value instanceof ConfigList list ? list : List.of();
        for (ConfigValue child : children) {
            total = count(child, depth + 1, total, source);
        }
        return total;
    }

    private double size(ConfigValue value) {
        return size(value.render(ConfigRenderOptions.concise()));
    }

    private double size(String text) {
        double size = text.length();
        for (Matcher use = SUBSTITUTION.matcher(text); use.find(); ) {
            size += sizeAt(use.group(1));
        }
        return size;
    }

    private double sizeAt(String path) {
        Double known = sizes.get(path);
        if (known != null) {
            return known;
        }
        sizes.put(path, 0.0);
        String text = lookUp(path);
        // A key that extends itself, as in a = ${a}${a}, can double at every such line.
        String self = "${" + path + "}";
        long repeats = text.split(Pattern.quote(self), -1).length - 1L;
        double definitions = Math.max(1, text.split("[,\\n]", -1).length - 1);
        double size = size(text) * Math.pow(Math.max(1, (double) repeats / definitions), definitions);
        sizes.put(path, size);
        return size;
    }

    /** The text of the value at the path, or of the nearest one above it that cannot be entered before resolving. */
    private String lookUp(String path) {
        ConfigValue value = root;
        for (String key : ConfigUtil.splitPath(path)) {
            try {
                if (value instanceof ConfigObject object) {
                    value = object.get(key);
                }
            } catch (ConfigException.NotResolved e) {
                break;
            }
        }
        return value == null ? "" : value.render(ConfigRenderOptions.concise());
    }
}
