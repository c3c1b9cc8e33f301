package org.tickwatt.inputs.internal;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import com.typesafe.config.ConfigValueType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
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
    private static final Duration MAX_DURATION = Duration.ofDays(20_000);

    final Session session;
    private final ConfigObject object;
    private final List<String> path;
    private final Set<String> known = new TreeSet<>();
    /** For each key that was read, what to write for it in the resolved scenario. */
    private final Map<String, Supplier<?>> read = new TreeMap<>();

    private final Map<String, ConfigSettings> children = new HashMap<>();

    ConfigSettings(Session session, ConfigObject object, List<String> path) {
        this.session = session;
        this.object = object;
        this.path = path;
    }

    /** The value as it was written, which counts as read. */
    public Optional<ConfigValue> raw(String key) {
        return given(key).map(value -> keep(key, value, () -> portable(value)));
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
        return keep(key, number(key, required(key), range));
    }

    @Override
    public double number(String key, double fallback, Range range) {
        return has(key) ? number(key, range) : keep(key, fallback);
    }

    private double number(String key, ConfigValue value, Range range) {
        String text = scalar(key, value, "a number");
        if (!text.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?")) {
            throw wrong(key, value, "a number");
        }
        double number = Double.parseDouble(text);
        if (!range.contains(number)) {
            throw wrong(key, value, range.toString());
        }
        return number;
    }

    @Override
    public List<Double> numbers(String key, Range range) {
        return keep(
                key, list(key).stream().map(item -> number(key, item, range)).toList());
    }

    @Override
    public long integer(String key, long fallback, long min, long max) {
        if (!has(key)) {
            return keep(key, fallback);
        }
        String wanted = "a whole number from " + min + " to " + max;
        try {
            long number = Long.parseLong(scalar(key, required(key), wanted));
            if (number >= min && number <= max) {
                return keep(key, number);
            }
        } catch (NumberFormatException e) {
            throw wrong(key, required(key), wanted);
        }
        throw wrong(key, required(key), wanted);
    }

    @Override
    public boolean flag(String key, boolean fallback) {
        return keep(
                key,
                !has(key)
                        ? fallback
                        : switch (scalar(key, required(key), "true or false")) {
                            case "true", "yes", "on" -> true;
                            case "false", "no", "off" -> false;
                            default -> throw wrong(key, required(key), "true or false");
                        });
    }

    @Override
    public String text(String key) {
        return keep(key, scalar(key, required(key), "a text"));
    }

    @Override
    public String text(String key, String fallback) {
        return has(key) ? text(key) : keep(key, fallback);
    }

    @Override
    public List<String> texts(String key) {
        return keep(
                key,
                list(key).stream().map(v -> scalar(key, v, "a list of texts")).toList());
    }

    @Override
    public Duration duration(String key) {
        Duration span = Durations.parse(required(key))
                .orElseThrow(
                        () -> wrong(key, required(key), "a span of time with its unit, such as 30s, 5m, 2h or 7d"));
        if (span.isNegative() || span.compareTo(MAX_DURATION) > 0) {
            throw wrong(key, required(key), "from 0s to " + Durations.format(MAX_DURATION));
        }
        return keep(key, span, () -> Durations.format(span));
    }

    @Override
    public Duration duration(String key, Duration fallback) {
        return has(key) ? duration(key) : keep(key, fallback, () -> Durations.format(fallback));
    }

    @Override
    public <E extends Enum<E>> E choice(String key, Class<E> type) {
        String text = text(key);
        List<E> choices = Arrays.asList(type.getEnumConstants());
        List<String> names = choices.stream().map(Spelling::of).toList();
        if (!names.contains(text)) {
            throw error(key, "cannot be " + Places.quote(text) + Spelling.hint(text, names));
        }
        return choices.get(names.indexOf(text));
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
        for (ConfigValue item : hasList(key) ? list(key) : List.of(required(key))) {
            scalar(key, item, "a path or a list of paths");
            found.addAll(files(key).files(item));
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
            ConfigValue value =
                    given(key).orElse(ConfigValueFactory.fromMap(Map.of()).withOrigin(object.origin()));
            child = open(key, key, value);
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
        for (ConfigValue item : has(key) ? list(key) : List.<ConfigValue>of()) {
            items.add(open(key, key + "[" + items.size() + "]", item));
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
        session.warn(String.join(".", path) + ": " + line);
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

    private ConfigSettings open(String key, String label, ConfigValue value) {
        if (!(value instanceof ConfigObject child)) {
            throw wrong(key, value, "an object in braces");
        }
        List<String> longer = new ArrayList<>(path);
        longer.add(label.equals(key) ? ConfigUtil.joinPath(key) : label);
        return session.open(child, List.copyOf(longer));
    }

    private List<ConfigValue> list(String key) {
        if (required(key) instanceof ConfigList list) {
            return list;
        }
        throw wrong(key, required(key), "a list in square brackets");
    }

    private String scalar(String key, ConfigValue value, String wanted) {
        if (value instanceof ConfigObject || value instanceof ConfigList || value.unwrapped() == null) {
            throw wrong(key, value, wanted);
        }
        return value.atKey("value").getString("value");
    }

    private InputException wrong(String key, ConfigValue value, String wanted) {
        String shown = Places.shorten(value.render(ConfigRenderOptions.concise()));
        return error(key, "is " + shown + "; it must be " + wanted + ".");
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
