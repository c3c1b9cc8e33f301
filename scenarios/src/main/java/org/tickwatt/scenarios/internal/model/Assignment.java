package org.tickwatt.scenarios.internal.model;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Function;
import org.tickwatt.inputs.internal.ConfigSettings;
import org.tickwatt.settings.InputException;

/**
 * One key of an event's or a sweep's object, with its value.
 *
 * @param error makes an error that points to where it was written
 */
public record Assignment(List<String> path, ConfigValue value, Function<String, InputException> error) {
    /** A quoted path takes its value whole. An unquoted one, which HOCON turns into nested objects, is followed down. */
    public static List<Assignment> allOf(ConfigSettings settings) {
        List<Assignment> found = new ArrayList<>();
        for (String key : settings.keys()) {
            Function<String, InputException> error = complaint -> settings.error(key, complaint);
            ConfigValue value = settings.raw(key).orElseThrow();
            try {
                List<String> path = ConfigUtil.splitPath(key);
                if (path.size() > 1) {
                    found.add(new Assignment(path, value, error));
                } else {
                    descend(path, value, error, found);
                }
            } catch (ConfigException.BadPath e) {
                throw error.apply("is not a path of keys, such as \"batteries.a.links.signal.delay\".");
            }
        }
        return found;
    }

    private static void descend(
            List<String> path, ConfigValue value, Function<String, InputException> error, List<Assignment> found) {
        if (value instanceof ConfigObject object
                && (!object.containsKey("type") || object.get("type") instanceof List<?>)) {
            for (String key : new TreeSet<>(object.keySet())) {
                List<String> longer = new ArrayList<>(path);
                longer.add(key);
                descend(List.copyOf(longer), Objects.requireNonNull(object.get(key)), error, found);
            }
        } else {
            found.add(new Assignment(path, value, error));
        }
    }

    public String key() {
        return ConfigUtil.joinPath(path);
    }

    boolean startsWith(List<String> prefix) {
        return path.size() >= prefix.size() && path.subList(0, prefix.size()).equals(prefix);
    }
}
