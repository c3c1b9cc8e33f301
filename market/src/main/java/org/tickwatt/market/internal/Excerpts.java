package org.tickwatt.market.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.tickwatt.market.protocol.Bulletin;

/**
 * Excerpts of a series whose values never change. Each mostly repeats the one before, so only the rest is looked up,
 * and resources that are told the same share one.
 */
final class Excerpts<T> {
    private final IntFunction<T> value;
    private Bulletin.Recent<T> last = new Bulletin.Recent<>(0, List.of());

    Excerpts(IntFunction<T> value) {
        this.value = value;
    }

    Bulletin.Recent<T> of(int first, int end) {
        if (first != last.first() || end != last.end()) {
            List<T> values = new ArrayList<>(Math.max(0, end - first));
            if (last.has(first) && first < end) {
                values.addAll(last.values().subList(first - last.first(), Math.min(end, last.end()) - last.first()));
            }
            while (first + values.size() < end) {
                values.add(value.apply(first + values.size()));
            }
            last = new Bulletin.Recent<>(first, Collections.unmodifiableList(values));
        }
        return last;
    }
}
