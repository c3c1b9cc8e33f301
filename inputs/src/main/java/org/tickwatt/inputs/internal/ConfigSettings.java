package org.tickwatt.inputs.internal;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import com.typesafe.config.ConfigValueType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.tickwatt.settings.InputException;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** Settings over one resolved HOCON object. It remembers what was asked, to refuse the rest and to write defaults. */
public final class ConfigSettings implements Settings {

    final Session session;
    private final ConfigObject object;
    private final List<String> path;
    private final Set<String> known = new TreeSet<>();
    /** For each key that was read, what to write for it in the resolved scenario. */
    private final Map<String, Supplier<?>> read = new TreeMap<>();

    private final Map<String, ConfigSettings> children = new HashMap<>();
    /** The first answers of {@link #isTaken}, which stand if the settings are read again. */
    private final Map<String, Boolean> taken = new HashMap<>();

    ConfigSettings(Session session, ConfigObject object, List<String> path) {
        this.session = session;
        this.object = object;
        this.path = path;
    }

    /** The value as it was written, which counts as read. */
    public Optional<ConfigValue> raw(String key) {
        return given(key).map(value -> keep(key, value, () -> portable(value)));
    }

    /** Whether a reader has taken the key already. A plug-in's own key so wins over a newer one of the same name. */
    public static boolean isTaken(Settings settings, String key) {
        return settings instanceof ConfigSettings own && own.taken.computeIfAbsent(key, own.read::containsKey);
    }

    /** Accepts a key that the resolved scenario leaves out. */
    public Optional<ConfigValue> skip(String key) {
        read.put(key, Optional::empty);
        return given(key);
    }

    /** As {@link #skip}, for a key that no longer applies. A reader that wants it all the same, earlier or later, keeps it. */
    public void setAside(String key) {
        read.putIfAbsent(key, Optional::empty);
    }

    /** Sets what the resolved scenario says for a key whose default is worked out from others. */
    public void resolveAs(String key, String value) {
        keep(key, value);
    }

    /** Leaves the defaults of this key out of the resolved scenario. */
    public void resolveAsWritten(String key) {
        Optional<ConfigValue> value = given(key);
        keep(key, value, () -> value.isPresent() ? portable(value.get()) : value);
    }

    /** For a key that is given as a name in place of an object, whose own keys so all keep their defaults. */
    public ConfigSettings emptySection(String key) {
        return open(
                ConfigUtil.joinPath(key), ConfigValueFactory.fromMap(Map.of()).withOrigin(object.origin()));
    }

    /** Another object at this place, which the resolved scenario leaves out. */
    public ConfigSettings copy(ConfigObject other) {
        return session.open(other, path);
    }

    /** As {@link #copy}, for a reading whose defaults, warnings and unknown keys concern nobody. */
    public ConfigSettings aside(ConfigObject other) {
        return new Session(session.execAllowed, session.locator).open(other, path);
    }

    /** The whole object as it was written. */
    public ConfigObject object() {
        return object;
    }

    /** All that was read, with defaults and absolute paths, as maps, lists and scalars. */
    public Map<String, Object> resolved() {
        Map<String, Object> values = new TreeMap<>();
        read.forEach((key, supplier) -> {
            Object value = supplier.get();
            if (!(value instanceof Optional<?>)) {
                values.put(key, value);
            }
        });
        return values;
    }

    @Override
    public boolean has(String key) {
        return given(key).isPresent();
    }

    @Override
    public boolean hasSection(String key) {
        return given(key).orElse(null) instanceof ConfigObject;
    }

    @Override
    public boolean hasList(String key) {
        return given(key).orElse(null) instanceof ConfigList;
    }

    @Override
    public double number(String key, Range range) {
        return keep(key, written(key).number(range));
    }

    @Override
    public double number(String key, double fallback, Range range) {
        return has(key) ? number(key, range) : keep(key, fallback);
    }

    @Override
    public List<Double> numbers(String key, Range range) {
        return keep(
                key,
                written(key).items().stream().map(item -> item.number(range)).toList());
    }

    @Override
    public long integer(String key, long fallback, long min, long max) {
        return keep(key, has(key) ? written(key).integer(min, max) : fallback);
    }

    @Override
    public boolean flag(String key, boolean fallback) {
        return keep(key, has(key) ? written(key).flag() : fallback);
    }

    @Override
    public String text(String key) {
        return keep(key, written(key).text("a text"));
    }

    @Override
    public String text(String key, String fallback) {
        return has(key) ? text(key) : keep(key, fallback);
    }

    @Override
    public List<String> texts(String key) {
        return keep(
                key,
                written(key).items().stream()
                        .map(item -> item.text("a list of texts"))
                        .toList());
    }

    @Override
    public Duration duration(String key) {
        Duration span = written(key).duration();
        return keep(key, span, () -> Durations.format(span));
    }

    @Override
    public Duration duration(String key, Duration fallback) {
        return has(key) ? duration(key) : keep(key, fallback, () -> Durations.format(fallback));
    }

    @Override
    public <E extends Enum<E>> E choice(String key, Class<E> type) {
        String text = text(key);
        return Spelling.constant(type, text)
                .orElseThrow(() ->
                        error(key, "cannot be " + Places.quote(text) + Spelling.hint(text, Spelling.ofAll(type))));
    }

    @Override
    public <E extends Enum<E>> E choice(String key, E fallback) {
        return has(key) ? choice(key, fallback.getDeclaringClass()) : keep(key, fallback, () -> Spelling.of(fallback));
    }

    @Override
    public Path path(String key) {
        text(key);
        Path file = files(key).file(required(key));
        keepPath(key, file.toString());
        return file;
    }

    @Override
    public List<Path> paths(String key) {
        List<Path> found = new ArrayList<>();
        for (WrittenValue item : hasList(key) ? written(key).items() : List.of(written(key))) {
            item.text("a path or a list of paths");
            found.addAll(files(key).files(item.value()));
        }
        if (found.isEmpty()) {
            throw error(key, "is an empty list; name at least one file.");
        }
        List<String> names = found.stream().map(Path::toString).toList();
        keepPath(key, names.size() == 1 ? names.get(0) : names);
        return List.copyOf(found);
    }

    @Override
    public Path folder(String key, String otherKey) {
        Path folder = has(key)
                ? files(key).locate(required(key))
                : Origins.folder(required(otherKey).origin());
        if (!Files.isDirectory(folder)) {
            throw error(key, "names " + folder + ", which is not a folder.");
        }
        session.folders.add(folder);
        return keep(key, folder, folder::toString);
    }

    @Override
    public Settings document(String key) {
        Path file = path(key);
        return session.open(
                Hocon.resolve(Hocon.parseFile(file, session::warn, this::dependsOn), Places.name(file))
                        .root(),
                List.of());
    }

    @Override
    public void dependsOn(Path file) {
        session.inputs.add(file.toAbsolutePath().normalize());
    }

    @Override
    public void requireExec(String key) {
        if (!session.execAllowed) {
            throw error(key, "starts a program. If you trust this scenario, run it with --allow-exec.");
        }
    }

    @Override
    public ConfigSettings section(String key) {
        ConfigSettings child = children.get(key);
        if (child == null) {
            child = open(
                    ConfigUtil.joinPath(key),
                    has(key)
                            ? written(key).object()
                            : ConfigValueFactory.fromMap(Map.of()).withOrigin(object.origin()));
            children.put(key, child);
        }
        return keep(key, child, child::resolved);
    }

    @Override
    public List<Settings> sections(String key) {
        return List.copyOf(items(key));
    }

    /** As {@link #sections}, with access to the raw values. */
    public List<ConfigSettings> items(String key) {
        List<ConfigSettings> items = new ArrayList<>();
        for (WrittenValue item : has(key) ? written(key).items() : List.<WrittenValue>of()) {
            items.add(open(key + "[" + items.size() + "]", item.object()));
        }
        return keep(
                key, items, () -> items.stream().map(ConfigSettings::resolved).toList());
    }

    @Override
    public List<String> keys() {
        return object.keySet().stream().filter(this::has).sorted().toList();
    }

    @Override
    public InputException error(String key, String complaint) {
        return new InputException(place(key) + ": " + fullKey(key) + " " + complaint);
    }

    @Override
    public void note(String line) {
        session.notes.add(String.join(".", path) + ": " + line);
    }

    @Override
    public void warn(String line) {
        session.warn(String.join(".", path), line);
    }

    void rejectUnknownKeys() {
        Set<String> asked = Set.copyOf(known);
        for (String key : keys()) {
            if (!read.containsKey(key)) {
                known.retainAll(asked);
                known.remove(key);
                Optional<String> home =
                        Spelling.nearest(key, known).isPresent() ? Optional.empty() : session.homeOf(key);
                throw error(
                        key,
                        "is not a setting"
                                + home.map(other -> " here; did you mean " + other + "?")
                                        .orElse(Spelling.hint(key, known)));
            }
        }
    }

    /** Whether any reader has asked about this key. */
    public boolean knows(String key) {
        return known.contains(key);
    }

    String fullKey(String key) {
        return (path.isEmpty() ? "" : String.join(".", path) + ".") + ConfigUtil.joinPath(key);
    }

    private String place(String key) {
        ConfigValue value = object.get(key);
        return Origins.place((value == null ? object : value).origin());
    }

    private Optional<ConfigValue> given(String key) {
        known.add(key);
        return Optional.ofNullable(object.get(key)).filter(value -> value.valueType() != ConfigValueType.NULL);
    }

    private ConfigValue required(String key) {
        return given(key)
                .orElseThrow(() -> object.keySet().stream()
                        .filter(other -> !known.contains(other))
                        .filter(other -> Spelling.nearest(other, List.of(key)).isPresent())
                        .sorted()
                        .findFirst()
                        .map(typo -> error(typo, "is not a setting; did you mean " + key + "?"))
                        .orElseGet(() -> error(key, "is missing.")));
    }

    private WrittenValue written(String key) {
        return new WrittenValue(required(key), complaint -> error(key, complaint));
    }

    private ConfigSettings open(String label, ConfigObject child) {
        List<String> longer = new ArrayList<>(path);
        longer.add(label);
        return session.open(child, List.copyOf(longer));
    }

    private FileKeys files(String key) {
        return new FileKeys(session, complaint -> error(key, complaint));
    }

    private void keepPath(String key, Object absolute) {
        session.absolutePaths.put(required(key), ConfigValueFactory.fromAnyRef(absolute));
        keep(key, absolute);
    }

    private <T> T keep(String key, T value) {
        return keep(key, value, () -> value);
    }

    private <T> T keep(String key, T value, Supplier<?> written) {
        known.add(key);
        read.put(key, written);
        return value;
    }

    private Object portable(ConfigValue given) {
        ConfigValue value = session.absolutePaths.getOrDefault(given, given);
        if (value instanceof ConfigObject nested) {
            Map<String, Object> values = new TreeMap<>();
            nested.forEach((key, child) -> values.put(key, portable(child)));
            return values;
        }
        return value instanceof ConfigList list
                ? list.stream().map(this::portable).toList()
                : value;
    }
}
