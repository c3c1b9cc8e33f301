package org.tickwatt.scenarios.internal.model;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tickwatt.inputs.internal.ConfigSettings;
import org.tickwatt.inputs.internal.Hocon;
import org.tickwatt.inputs.internal.Session;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.market.internal.Span;
import org.tickwatt.market.internal.Timeline;

/**
 * A scenario's scripted events, worked out before the run: each setting that they change is read again, by its usual
 * reader, for each time at which it changes. Where events overlap, the one that began later wins.
 */
final class Events {
    private static final int MAX_EVENTS = 2000;

    private record Change(Span span, Assignment assignment) {}

    private final Session session;
    private final List<Change> sets = new ArrayList<>();
    private final List<Change> scales = new ArrayList<>();
    private final Set<Assignment> used = new HashSet<>();

    Events(ConfigSettings root, Session session) {
        this.session = session;
        List<ConfigSettings> events = root.items("events");
        if (events.size() > MAX_EVENTS) {
            throw root.error("events", "has more than the limit of " + MAX_EVENTS + " events.");
        }
        for (ConfigSettings event : events) {
            Span span = Span.read(event);
            List<Assignment> set = Assignment.allOf(event.section("set"));
            List<Assignment> scale = Assignment.allOf(event.section("scale"));
            set.forEach(assignment -> sets.add(new Change(span, assignment)));
            scale.forEach(assignment -> scales.add(new Change(span, assignment)));
        }
        sets.sort(Comparator.comparingLong(change -> change.span().fromMicros()));
    }

    boolean touch(List<String> prefix) {
        return sets.stream().anyMatch(change -> change.assignment().startsWith(prefix));
    }

    /**
     * The value of one key of {@code parent} over time.
     *
     * @param base what the reader makes of the key as it is written
     * @param paths the parent's path, and those that also reach it, such as its group's
     */
    <T> Timeline<T> of(
            ConfigSettings parent,
            List<List<String>> paths,
            String key,
            T base,
            Function<? super ConfigSettings, T> reader) {
        List<Change> changes = new ArrayList<>();
        for (Change change : sets) {
            List<String> path = change.assignment().path();
            if (depth(path, paths, key) >= 0) {
                changes.add(change);
                used.add(change.assignment());
                if (path.get(path.size() - 1).equals("type")) {
                    // The defaults of one type would be unknown keys to the other.
                    parent.resolveAsWritten(key);
                }
            }
        }
        if (changes.isEmpty()) {
            return Timeline.constant(base);
        }
        Config written = parent.object().withOnlyKey(key).toConfig();
        Map<Config, T> known = new HashMap<>();
        known.put(written, base);
        SortedMap<Long, T> values = new TreeMap<>();
        for (long micros : times(changes)) {
            Config config = written;
            for (Change change : changes) {
                List<String> path = change.assignment().path();
                if (change.span().contains(micros)) {
                    String inner = ConfigUtil.joinPath(path.subList(depth(path, paths, key), path.size()));
                    config = Hocon.override(config, inner, change.assignment().value());
                }
            }
            values.put(
                    micros,
                    known.computeIfAbsent(config, changed -> reader.apply(session.open(changed.root(), paths.get(0)))));
        }
        // Mapping drops the changes that make no difference.
        return new Timeline<>(values).map(value -> value);
    }

    /** Where the key stands in a path that leads to it through one of its parents; negative in any other. */
    private static int depth(List<String> path, List<List<String>> parents, String key) {
        return parents.stream()
                .filter(parent -> path.size() > parent.size()
                        && path.subList(0, parent.size()).equals(parent)
                        && path.get(parent.size()).equals(key))
                .mapToInt(List::size)
                .findFirst()
                .orElse(-1);
    }

    /** The product of the factors that {@code scale} puts on a key. */
    Timeline<Double> factor(List<List<String>> paths, String key) {
        List<Change> changes = scales.stream()
                .filter(change -> depth(change.assignment().path(), paths, key)
                        == change.assignment().path().size() - 1)
                .toList();
        changes.forEach(change -> used.add(change.assignment()));
        SortedMap<Long, Double> factors = new TreeMap<>();
        for (long micros : times(changes)) {
            factors.put(
                    micros,
                    changes.stream()
                            .filter(change -> change.span().contains(micros))
                            .mapToDouble(change -> factor(change.assignment()))
                            .reduce(1, (a, b) -> a * b));
        }
        return new Timeline<>(factors);
    }

    private static double factor(Assignment assignment) {
        ConfigValue value = assignment.value();
        if (value.unwrapped() instanceof Number number && number.doubleValue() >= 0 && number.doubleValue() <= 1e6) {
            return number.doubleValue();
        }
        throw assignment.error().apply("must be a factor from 0 to 1000000.");
    }

    private static SortedSet<Long> times(List<Change> changes) {
        SortedSet<Long> times = new TreeSet<>(Set.of(0L));
        changes.forEach(change ->
                times.addAll(List.of(change.span().fromMicros(), change.span().untilMicros())));
        times.remove(Long.MAX_VALUE);
        return times;
    }

    /** Call last: refuses a change that nothing took up, and warns of one that comes too late. */
    void finish(Set<String> batteries, List<String> aggregators, long endMicros) {
        unused(scales).ifPresent(assignment -> {
            throw assignment
                    .error()
                    .apply(
                            "cannot be scaled; only a price series that the market uses can, such as \"iso.regulation-price\" or"
                                    + " \"iso.energy-price\".");
        });
        unused(sets).ifPresent(assignment -> {
            List<String> path = assignment.path();
            if (path.size() > 1 && path.get(0).equals("batteries") && !batteries.contains(path.get(1))) {
                throw assignment.error().apply("names no battery" + Spelling.hint(path.get(1), batteries));
            }
            if (path.size() > 1 && path.get(0).equals("aggregators") && !aggregators.contains(path.get(1))) {
                throw assignment.error().apply("names no aggregator" + Spelling.hint(path.get(1), aggregators));
            }
            throw assignment
                    .error()
                    .apply("cannot change during a run. An event can set a battery's links, controller"
                            + " or online, a network, and the ISO's clearing or prices.");
        });
        Stream.concat(sets.stream(), scales.stream())
                .filter(change -> change.span().fromMicros() >= endMicros)
                .forEach(change -> session.warn(
                        "events: the change to " + change.assignment().key() + " comes after the end of the run"));
    }

    private Optional<Assignment> unused(List<Change> changes) {
        return changes.stream()
                .map(Change::assignment)
                .filter(assignment -> !used.contains(assignment))
                .findFirst();
    }
}
