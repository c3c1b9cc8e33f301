package org.tickwatt.inputs.internal;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderClasspath;
import com.typesafe.config.ConfigIncluderFile;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigResolveOptions;
import com.typesafe.config.ConfigSyntax;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.io.File;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.tickwatt.settings.InputException;

/** Parses HOCON in any common encoding. Includes are files only, and the environment is never consulted. */
public final class Hocon {
    private static final int MAX_FILE_BYTES = 4 << 20;
    private static final int MAX_INCLUDE_DEPTH = 16;
    private static final int MAX_INCLUDES = 1000;
    private static final Pattern URL_LIKE = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+:.*", Pattern.DOTALL);

    private final Consumer<String> warnings;
    private final Consumer<Path> files;
    private final Deque<Path> open = new ArrayDeque<>();
    private int includes;
    private long chars;

    private Hocon(Consumer<String> warnings, Consumer<Path> files) {
        this.files = files;
        this.warnings = warnings;
    }

    /** Tells {@code files} of this file and each that it includes. */
    public static Config parseFile(Path file, Consumer<String> warnings, Consumer<Path> files) {
        return guarded(Places.name(file), () -> new Hocon(warnings, files).file(file));
    }

    /** Paths in the text are relative to the working folder; {@code source} names it in errors. */
    public static Config parseText(String text, String source, Consumer<String> warnings) {
        return guarded(source, () -> new Hocon(warnings, file -> {}).text(text, source, Path.of("")));
    }

    /** Fills in substitutions. */
    public static Config resolve(Config config, String source) {
        return guarded(source, () -> {
            HoconLimits.checkSubstitutions(config.root(), source);
            Config resolved = config.resolve(ConfigResolveOptions.noSystem());
            HoconLimits.checkSize(resolved.root(), source);
            return resolved;
        });
    }

    /** The keys of an object, though substitutions elsewhere may still be open. None if that cannot be told. */
    public static Set<String> keysWithin(Config config, String source, String key) {
        try {
            Config known = guarded(source, () -> {
                HoconLimits.checkSubstitutions(config.root(), source);
                return config.resolve(ConfigResolveOptions.noSystem().setAllowUnresolved(true));
            });
            return known.root().get(key) instanceof ConfigObject object ? new TreeSet<>(object.keySet()) : Set.of();
        } catch (InputException | ConfigException e) {
            return Set.of();
        }
    }

    /** Sets a key. An object replaces the old one whole, which a merge does only across a value of another kind. */
    public static Config override(Config config, String key, ConfigValue value) {
        return guarded(key, () -> {
            Config barrier = at(key, ConfigValueFactory.fromAnyRef(null), value.origin());
            return at(key, value, value.origin()).withFallback(barrier).withFallback(config);
        });
    }

    /** As {@code atPath}, but errors about the keys on the way point to where the value was written. */
    private static Config at(String key, ConfigValue value, ConfigOrigin origin) {
        List<String> path = ConfigUtil.splitPath(key);
        HoconLimits.checkDepth(path.size(), Origins.place(origin));
        ConfigValue nested = value;
        for (int i = path.size() - 1; i >= 0; i--) {
            nested = nested.atKey(path.get(i)).root().withOrigin(origin);
        }
        return ((ConfigObject) nested).toConfig();
    }

    private Config file(Path given) {
        Path file = given.toAbsolutePath().normalize();
        if (open.contains(file)) {
            throw new InputException(Places.name(file) + " includes itself.");
        }
        if (open.size() == MAX_INCLUDE_DEPTH || ++includes > MAX_INCLUDES) {
            throw new InputException(Places.name(file) + ": the limit is " + MAX_INCLUDES + " includes, nested "
                    + MAX_INCLUDE_DEPTH + " deep.");
        }
        open.push(file);
        files.accept(file);
        Config config = text(Text.readAll(file, MAX_FILE_BYTES, warnings), file.toString(), file.resolveSibling(""));
        open.pop();
        return config;
    }

    private Config text(String text, String source, Path folder) {
        String name = open.isEmpty() ? source : Places.name(open.element());
        chars += text.length();
        if (chars > MAX_FILE_BYTES) {
            throw new InputException(name + ": a scenario with its includes may not pass the limit of 4 MB.");
        }
        HoconLimits.checkNesting(text, name);
        try {
            return ConfigFactory.parseString(
                    text,
                    ConfigParseOptions.defaults()
                            .setSyntax(ConfigSyntax.CONF)
                            .setOriginDescription(source)
                            .setIncluder(new Includer(name, folder)));
        } catch (ConfigException e) {
            EmptyValues.explaining(text, e.origin() == null ? 0 : e.origin().lineNumber())
                    .ifPresent(empty -> {
                        throw new InputException(
                                name + ":" + empty.line() + ": " + Places.shorten(empty.key())
                                        + " has an empty value; give it one, or leave the key out for its default.",
                                e);
                    });
            throw e;
        }
    }

    private static Config guarded(String source, Supplier<Config> parser) {
        try {
            return parser.get();
        } catch (ConfigException e) {
            String message = String.valueOf(e.getMessage());
            ConfigOrigin origin = e.origin();
            if (origin == null || !message.startsWith(origin.description())) {
                throw new InputException(source + ": " + message, e);
            }
            String cause = message.substring(origin.description().length())
                    .replace("a close parentheses ')'", "a closing brace");
            String cure = cause.contains("ackslash") || cause.contains("'\\'") || cause.contains("\\u escape")
                    ? " Write paths with / in place of \\."
                    : "";
            throw new InputException(Origins.place(origin) + cause + cure, e);
        } catch (StackOverflowError e) {
            throw new InputException(source + ": keys or substitutions are nested too deeply.");
        }
    }

    private final class Includer
            implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL, ConfigIncluderClasspath {
        private final String name;
        private final Path folder;

        Includer(String name, Path folder) {
            this.name = name;
            this.folder = folder;
        }

        @Override
        public ConfigIncluder withFallback(ConfigIncluder fallback) {
            return this;
        }

        @Override
        public ConfigObject include(ConfigIncludeContext context, String what) {
            if (URL_LIKE.matcher(what).matches()) {
                throw notAFile("the URL " + what);
            }
            try {
                Path file = folder.resolve(what);
                if (!Files.isRegularFile(file)) {
                    file = folder.resolve(what + ".conf");
                }
                if (!Files.isRegularFile(file)) {
                    throw new InputException(name + " includes " + what + ", but there is no such file in "
                            + folder.toAbsolutePath() + ".");
                }
                return file(file).root();
            } catch (InvalidPathException e) {
                throw notAFile(what);
            }
        }

        @Override
        public ConfigObject includeFile(ConfigIncludeContext context, File what) {
            return include(context, what.getPath());
        }

        @Override
        public ConfigObject includeURL(ConfigIncludeContext context, URL what) {
            throw notAFile("the URL " + what);
        }

        @Override
        public ConfigObject includeResources(ConfigIncludeContext context, String what) {
            throw notAFile("the class path resource " + what);
        }

        private InputException notAFile(String what) {
            return new InputException(name + " includes " + what + "; a scenario can include only files.");
        }
    }
}
