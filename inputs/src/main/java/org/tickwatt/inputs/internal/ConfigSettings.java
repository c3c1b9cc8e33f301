package org.tickwatt.inputs.internal;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import com.typesafe.config.ConfigValueType;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.tickwatt.settings.InputException;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** Settings over one HOCON object whose substitutions are filled in. Every reading is noted in a {@link KeyLedger}. */
public final class ConfigSettings implements Settings {

    final Session session;
    private final ConfigObject object;
    private final List<String> path;
    private final KeyLedger ledger = new KeyLedger();
    private final Map<String, ConfigSettings> children = new HashMap<>();

    ConfigSettings(Session session, ConfigObject object, List<String> path) {
        this.session = session;
        this.object = object;
        this.path = path;
    }

    /** The value as it was written, which counts as read. */
    public Optional<ConfigValue> raw(String key) {
        return given(key).map(value -> keep(key, value, () -> session.portable(value)));
    }

    /** Whether a reader has taken the key already. It lets a plug-in's own key win over a newer one of that name. */
    public static boolean isTaken(Settings settings, String key) {
        return settings instanceof ConfigSettings own && own.ledger.isTaken(key);
    }

    /** Accepts a key that the resolved scenario leaves out. */
    public Optional<ConfigValue> skip(String key) {
        ledger.leaveOut(key);
        return given(key);
    }

    /** Accepts a key that no longer applies. It stays in the resolved scenario only if some other reader reads it. */
    public void setAside(String key) {
        ledger.accept(key);
    }

    /** Sets what the resolved scenario says for a key whose default is worked out from others. */
    public void resolveAs(String key, String value) {
        keep(key, value);
    }

    /** Leaves the defaults of this key out of the resolved scenario. */
    public void resolveAsWritten(String key) {
        if (raw(key).isEmpty()) {
            ledger.leaveOut(key);
        }
    }

    /** An object without keys, to read defaults from where the user gave a name in place of an object. */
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
        return ledger.resolved();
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
        Path folder = files(key)
                .folder(
                        has(key)
                                ? files(key).locate(required(key))
                                : Origins.folder(required(otherKey).origin()));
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
        ConfigSettings child = children.computeIfAbsent(
                key,
                absent -> has(key) ? open(ConfigUtil.joinPath(key), written(key).object()) : emptySection(key));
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
        for (String key : new TreeSet<>(object.keySet())) {
            if (!ledger.isAccepted(key) && has(key)) {
                List<String> others = ledger.askedBesides(key);
                Optional<String> home =
                        Spelling.nearest(key, others).isPresent() ? Optional.empty() : session.homeOf(key, this);
                throw error(
                        key,
                        "is not a setting"
                                + home.map(other -> " here; did you mean " + other + "?")
                                        .orElse(Spelling.hint(key, others)));
            }
        }
    }

    /** Whether any reader has asked about this key. */
    public boolean knows(String key) {
        return ledger.wasAsked(key);
    }

    String fullKey(String key) {
        return (path.isEmpty() ? "" : String.join(".", path) + ".") + ConfigUtil.joinPath(key);
    }

    private String place(String key) {
        ConfigValue value = object.get(key);
        return Origins.place((value == null ? object : value).origin());
    }

    private Optional<ConfigValue> given(String key) {
        ledger.ask(key);
        return Optional.ofNullable(object.get(key)).filter(value -> value.valueType() != ConfigValueType.NULL);
    }

    private ConfigValue required(String key) {
        return given(key)
                .orElseThrow(() -> object.keySet().stream()
                        .filter(other -> !knows(other))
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
        session.notePath(required(key), absolute);
        keep(key, absolute);
    }

    private <T> T keep(String key, T value) {
        return keep(key, value, () -> value);
    }

    private <T> T keep(String key, T value, Supplier<?> written) {
        ledger.resolve(key, written);
        return value;
    }
}
