package org.tickwatt.inputs.internal;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** One reading of a scenario: which keys were asked for, which files were named, and what the user should hear. */
public final class Session {
    private static final int MAX_REPEATS = 3;

    final boolean execAllowed;
    final UnaryOperator<Path> locator;
    private final List<ConfigSettings> sections = new ArrayList<>();
    /** The absolute form of each value that was read as a path, so that a copy of the scenario works anywhere. */
    private final Map<ConfigValue, ConfigValue> absolutePaths = new HashMap<>();

    final Set<Path> inputs = new TreeSet<>();
    final Set<Path> folders = new TreeSet<>();
    final Set<String> notes = new LinkedHashSet<>();

    /** Each warning, with the sections that it is about. */
    private final Map<String, Set<String>> warnings = new LinkedHashMap<>();

    Supplier<String> pluginAdvice = () -> Providers.ADVICE;

    /** The {@code locator} maps an absolute path in the scenario to where that file is on this machine. */
    public Session(boolean execAllowed, UnaryOperator<Path> locator) {
        this.execAllowed = execAllowed;
        this.locator = locator;
    }

    public Session() {
        this(false, UnaryOperator.identity());
    }

    /** Messages name the object by the keys in {@code path}. */
    public ConfigSettings open(ConfigObject object, List<String> path) {
        ConfigSettings settings = new ConfigSettings(this, object, path);
        sections.add(settings);
        return settings;
    }

    /** Call once all is read: refuses the first key that nobody asked for. */
    public void rejectUnknownKeys() {
        sections.forEach(ConfigSettings::rejectUnknownKeys);
    }

    /** Where else a key of this name is a setting, for one that stands at the wrong level. */
    Optional<String> homeOf(String key, ConfigSettings wrong) {
        return sections.stream()
                .filter(section -> !section.equals(wrong) && section.knows(key))
                .map(section -> section.fullKey(key))
                .findFirst();
    }

    /** @param absolute a path's text, or a list of them */
    void notePath(ConfigValue written, Object absolute) {
        absolutePaths.put(written, ConfigValueFactory.fromAnyRef(absolute));
    }

    /** The value as maps, lists and scalars, with its paths made absolute. */
    Object portable(ConfigValue written) {
        ConfigValue value = absolutePaths.getOrDefault(written, written);
        if (value instanceof ConfigObject nested) {
            Map<String, Object> values = new TreeMap<>();
            nested.forEach((key, child) -> values.put(key, portable(child)));
            return values;
        }
        return value instanceof ConfigList list
                ? list.stream().map(this::portable).toList()
                : value;
    }

    public List<Path> inputs() {
        return List.copyOf(inputs);
    }

    public List<Path> folders() {
        return List.copyOf(folders);
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }

    public List<String> warnings() {
        return warnings.entrySet().stream()
                .flatMap(warning -> lines(warning.getKey(), List.copyOf(warning.getValue())))
                .toList();
    }

    private static Stream<String> lines(String line, List<String> sections) {
        if (sections.size() > MAX_REPEATS) {
            return Stream.of(sections.get(0) + " and " + (sections.size() - 1) + " more: " + line);
        }
        return sections.isEmpty() ? Stream.of(line) : sections.stream().map(section -> section + ": " + line);
    }

    /** Sets what to say of a type that no plug-in has. */
    public void adviseOnPlugins(Supplier<String> advice) {
        pluginAdvice = advice;
    }

    public void warn(String line) {
        warnings.putIfAbsent(line, new LinkedHashSet<>());
    }

    void warn(String section, String line) {
        warnings.computeIfAbsent(line, key -> new LinkedHashSet<>()).add(section);
    }
}
