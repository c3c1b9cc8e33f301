package org.tickwatt.scenarios.internal.study;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.tickwatt.inputs.internal.ConfigSettings;
import org.tickwatt.inputs.internal.Session;
import org.tickwatt.scenarios.internal.model.Assignment;
import org.tickwatt.scenarios.internal.model.Draft;

/** One direction of a sweep: a key with its values, or several keys whose values go together. */
record Axis(List<String> keys, List<ConfigList> lists) {
    private static final String TOGETHER = "together";

    /** In the order of their first keys' names, with the seed last. */
    static List<Axis> allOf(Draft draft) {
        ConfigObject whole = new Session()
                .open(draft.resolved().root(), List.of())
                .section("sweep")
                .object();
        ConfigSettings sweep = new Session().open(whole, List.of("sweep"));
        List<List<Assignment>> groups = new ArrayList<>();
        Assignment.allOf(new Session().open(whole.withoutKey(TOGETHER), List.of("sweep")))
                .forEach(alone -> groups.add(List.of(alone)));
        for (ConfigSettings group :
                sweep.hasSection(TOGETHER) ? List.of(sweep.section(TOGETHER)) : sweep.items(TOGETHER)) {
            groups.add(Assignment.allOf(group));
        }
        groups.removeIf(List::isEmpty);
        groups.sort(Comparator.<List<Assignment>, Boolean>comparing(
                        group -> group.get(0).key().equals("seed"))
                .thenComparing(group -> group.get(0).key()));

        List<Assignment> all = groups.stream().flatMap(List::stream).toList();
        boolean setsWhole = all.stream()
                .anyMatch(key -> key.path().size() < 3 && key.path().get(0).equals("batteries"));
        Set<String> seen = new HashSet<>();
        for (Assignment key : all) {
            if (!(key.value() instanceof ConfigList list) || list.isEmpty() || !seen.add(key.key())) {
                throw key.error().apply("must be given once, as a list of the values to try, such as [0s, 30s].");
            }
            if (!setsWhole && draft.unknownBattery(key.path()).isPresent()) {
                throw key.error().apply("names no battery or group of the scenario.");
            }
        }
        long cases = 1;
        List<Axis> axes = new ArrayList<>();
        for (List<Assignment> group : groups) {
            axes.add(of(group));
            cases *= axes.get(axes.size() - 1).size();
            if (cases > Sweep.MAX_CASES) {
                throw group.get(0).error().apply("takes the sweep past the limit of " + Sweep.MAX_CASES + " cases.");
            }
        }
        return axes;
    }

    private static Axis of(List<Assignment> group) {
        Axis axis = new Axis(
                group.stream().map(Assignment::key).toList(),
                group.stream().map(key -> (ConfigList) key.value()).toList());
        for (int i = 0; i < group.size(); i++) {
            if (axis.lists.get(i).size() != axis.size()) {
                throw group.get(i)
                        .error()
                        .apply("has " + axis.lists.get(i).size() + " values, but " + axis.keys.get(0) + " has "
                                + axis.size() + "; keys that vary together need as many each.");
            }
            if (group.size() > 1 && axis.keys.get(i).equals("seed")) {
                throw group.get(i)
                        .error()
                        .apply("cannot vary together with another key, since seeds are replications.");
            }
        }
        if (IntStream.range(0, axis.size())
                        .mapToObj(i -> axis.values(i).stream().map(Case::label).toList())
                        .distinct()
                        .count()
                < axis.size()) {
            throw group.get(0).error().apply("lists a value twice; that would count one run as two.");
        }
        return axis;
    }

    int size() {
        return lists.get(0).size();
    }

    /** The keys that have a text among their values. */
    List<String> textKeys() {
        return IntStream.range(0, keys.size())
                .filter(i -> lists.get(i).stream().anyMatch(value -> value.valueType() == ConfigValueType.STRING))
                .mapToObj(keys::get)
                .toList();
    }

    /** One for each key. */
    List<ConfigValue> values(int index) {
        return lists.stream().map(list -> list.get(index)).toList();
    }
}
