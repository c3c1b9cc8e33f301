package org.tickwatt.scenarios.internal.study;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.tickwatt.inputs.internal.Session;
import org.tickwatt.scenarios.internal.model.Assignment;
import org.tickwatt.scenarios.internal.model.Draft;
import org.tickwatt.scenarios.internal.model.Model;
import org.tickwatt.settings.InputException;

/** The cross product of a scenario's {@code sweep} lists. Cases are made when needed, so their number costs no memory. */
public final class Sweep {
    private static final int MAX_CASES = 100_000;

    private final Draft draft;
    private final List<String> keys = new ArrayList<>();
    private final List<ConfigList> lists = new ArrayList<>();
    private int size = 1;

    /** The keys are in the order of their names, with the seed last; the last varies fastest. */
    public Sweep(Draft draft) {
        // Every case resolves the scenario again, and need not carry the lists along.
        this.draft = draft.with("sweep", ConfigValueFactory.fromAnyRef(null));
        List<Assignment> axes = new ArrayList<>(Assignment.allOf(
                new Session().open(draft.resolved().root(), List.of()).section("sweep")));
        axes.sort(Comparator.<Assignment, Boolean>comparing(axis -> axis.key().equals("seed"))
                .thenComparing(Assignment::key));
        for (Assignment axis : axes) {
            if (!(axis.value() instanceof ConfigList list) || list.isEmpty() || keys.contains(axis.key())) {
                throw axis.error().apply("must be given once, as a list of the values to try, such as [0s, 30s].");
            }
            if (list.stream().map(Case::label).distinct().count() < list.size()) {
                throw axis.error().apply("lists a value twice; that would count one run as two.");
            }
            if ((long) size * list.size() > MAX_CASES) {
                throw axis.error().apply("takes the sweep past the limit of " + MAX_CASES + " cases.");
            }
            boolean setWhole = axes.stream()
                    .anyMatch(other ->
                            other.path().size() < 3 && other.path().get(0).equals("batteries"));
            if (!setWhole && draft.unknownBattery(axis.path()).isPresent()) {
                throw axis.error().apply("names no battery or group of the scenario.");
            }
            size *= list.size();
            keys.add(axis.key());
            lists.add(list);
        }
    }

    public List<String> keys() {
        return List.copyOf(keys);
    }

    public int size() {
        return size;
    }

    /** Checks each value once, with the other keys at their first. Returns the first case. */
    public Model check() {
        int stride = size;
        for (ConfigList list : lists) {
            stride /= list.size();
            for (int i = 1; i < list.size(); i++) {
                get(i * stride).model();
            }
        }
        return get(0).model();
    }

    /** Returns how many cases failed. */
    public int run(Study.Options options) throws InterruptedException {
        if (keys.isEmpty()) {
            throw new InputException(draft.name() + " has nothing to sweep; add lists of values, as in"
                    + " sweep { \"batteries.a.links.signal.delay\" = [0s, 30s] }.");
        }
        Outline outline = new Outline("sweep", draft, keys(), "", this::cases, OptionalInt.of(size), this::counterpart);
        try (Study study = new Study(options, outline)) {
            study.run(cases());
            return study.finish(size, null);
        }
    }

    private Optional<Case> counterpart(CaseFile stored) {
        return stored.index() >= 0 && stored.index() < size ? Optional.of(get(stored.index())) : Optional.empty();
    }

    List<ConfigValue> seeds() {
        return keys.contains("seed") ? lists.get(keys.indexOf("seed")) : List.of();
    }

    private Iterator<Case> cases() {
        return IntStream.range(0, size).mapToObj(this::get).iterator();
    }

    private Case get(int index) {
        List<ConfigValue> values = new ArrayList<>();
        int stride = size;
        for (ConfigList list : lists) {
            stride /= list.size();
            values.add(list.get(index / stride % list.size()));
        }
        return new Case(index, draft, keys, values);
    }
}
