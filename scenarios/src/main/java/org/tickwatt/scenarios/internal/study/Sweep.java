package org.tickwatt.scenarios.internal.study;

import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.tickwatt.scenarios.internal.model.Draft;
import org.tickwatt.scenarios.internal.model.Model;
import org.tickwatt.settings.InputException;

/** The cross product of a scenario's {@code sweep} lists. Cases are made when needed, so their number costs no memory. */
public final class Sweep {
    static final int MAX_CASES = 100_000;

    private final Draft draft;
    private final List<Axis> axes;
    private final List<String> keys;
    private final int size;

    /** The keys are in the order of their names, with the seed last; the last varies fastest. */
    public Sweep(Draft draft) {
        // Every case resolves the scenario again, and need not carry the lists along.
        this.draft = draft.with("sweep", ConfigValueFactory.fromAnyRef(null));
        axes = Axis.allOf(draft);
        keys = axes.stream().flatMap(axis -> axis.keys().stream()).toList();
        size = axes.stream().mapToInt(Axis::size).reduce(1, (a, b) -> a * b);
    }

    public List<String> keys() {
        return keys;
    }

    public int size() {
        return size;
    }

    /** Checks each value once, with the other keys at their first. Returns the first case. */
    public Model check() {
        int stride = size;
        for (Axis axis : axes) {
            stride /= axis.size();
            for (int i = 1; i < axis.size(); i++) {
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
        Outline outline = new Outline(
                "sweep",
                draft,
                keys,
                axes.stream().map(Axis::keys).filter(group -> group.size() > 1).toList(),
                axes.stream().flatMap(axis -> axis.textKeys().stream()).toList(),
                "",
                this::cases,
                OptionalInt.of(size),
                this::counterpart);
        try (Study study = new Study(options, outline)) {
            study.run(cases());
            return study.finish(size, null);
        }
    }

    private Optional<Case> counterpart(CaseFile stored) {
        return stored.index() >= 0 && stored.index() < size ? Optional.of(get(stored.index())) : Optional.empty();
    }

    List<ConfigValue> seeds() {
        return keys.contains("seed") ? axes.get(axes.size() - 1).lists().get(0) : List.of();
    }

    private Iterator<Case> cases() {
        return IntStream.range(0, size).mapToObj(this::get).iterator();
    }

    private Case get(int index) {
        List<ConfigValue> values = new ArrayList<>();
        int stride = size;
        for (Axis axis : axes) {
            stride /= axis.size();
            values.addAll(axis.values(index / stride % axis.size()));
        }
        return Case.of(index, draft, keys, values);
    }
}
