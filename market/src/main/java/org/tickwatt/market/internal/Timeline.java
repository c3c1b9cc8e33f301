package org.tickwatt.market.internal;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.tickwatt.actors.Time;

/** A value that scripted events change at known times. Each participant gets its own, so events need no messages. */
public final class Timeline<T> {
    private final long[] fromMicros;
    private final List<T> values;

    /** The first key must be zero. */
    public Timeline(SortedMap<Long, T> changes) {
        fromMicros = changes.keySet().stream().mapToLong(Long::longValue).toArray();
        values = List.copyOf(changes.values());
    }

    public static <T> Timeline<T> constant(T value) {
        SortedMap<Long, T> changes = new TreeMap<>();
        changes.put(0L, value);
        return new Timeline<>(changes);
    }

    public T at(long micros) {
        return values.get(fromMicros.length == 1 ? 0 : index(micros));
    }

    /** What holds when the hour begins. */
    public T inHour(int hour) {
        return at(hour * Time.HOUR);
    }

    /** When the value next changes, or {@code Long.MAX_VALUE}. */
    public long nextChange(long micros) {
        int next = index(micros) + 1;
        return next < fromMicros.length ? fromMicros[next] : Long.MAX_VALUE;
    }

    public List<T> values() {
        return values;
    }

    /** Drops the changes that make no difference to the result. */
    public <R> Timeline<R> map(Function<T, R> function) {
        SortedMap<Long, R> changes = new TreeMap<>();
        for (int i = 0; i < fromMicros.length; i++) {
            R value = function.apply(values.get(i));
            if (changes.isEmpty() || !value.equals(changes.get(changes.lastKey()))) {
                changes.put(fromMicros[i], value);
            }
        }
        return new Timeline<>(changes);
    }

    /** A function of this value and another's. */
    public <U, R> Timeline<R> with(Timeline<U> other, BiFunction<T, U, R> function) {
        SortedMap<Long, R> changes = new TreeMap<>();
        for (long micros = 0;
                micros != Long.MAX_VALUE;
                micros = Math.min(nextChange(micros), other.nextChange(micros))) {
            changes.put(micros, function.apply(at(micros), other.at(micros)));
        }
        return new Timeline<>(changes).map(value -> value);
    }

    /** The same from a time on, and another value until then. */
    public Timeline<T> from(long micros, T before) {
        SortedMap<Long, T> changes = new TreeMap<>();
        changes.put(0L, before);
        changes.put(micros, at(micros));
        for (long next = nextChange(micros); next != Long.MAX_VALUE; next = nextChange(next)) {
            changes.put(next, at(next));
        }
        return new Timeline<>(changes).map(value -> value);
    }

    private int index(long micros) {
        int found = Arrays.binarySearch(fromMicros, micros);
        return found >= 0 ? found : Math.max(0, -found - 2);
    }
}
