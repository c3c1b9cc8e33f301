package org.tickwatt.inputs.internal.grid;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.tickwatt.inputs.internal.tables.Limits;

/** Samples in flat arrays, since a month of signal has over a million. */
final class Buffer {
    long[] millis = new long[1024];
    /** In seconds, or zero where a row does not state its length. */
    int[] lengths = new int[1024];

    double[] values = new double[1024];
    /** The table's number and the line. */
    long[] places = new long[1024];

    int size;

    /** The samples before this index came in order. */
    private int sortedUntil;
    /** Those from this index on came in order, and after all before them. */
    private int sortedFrom;

    private long earliestLate = Long.MAX_VALUE;
    private long latest = Long.MIN_VALUE;

    void add(long time, int lengthSeconds, double value, long place) {
        if (size == millis.length) {
            int capacity = Math.min(2 * size, Limits.ROWS_OUT_OF_ORDER);
            millis = Arrays.copyOf(millis, capacity);
            lengths = Arrays.copyOf(lengths, capacity);
            values = Arrays.copyOf(values, capacity);
            places = Arrays.copyOf(places, capacity);
        }
        if (time < latest) {
            sortedUntil = isSorted() ? size : sortedUntil;
            sortedFrom = size + 1;
            earliestLate = Math.min(earliestLate, time);
        }
        latest = Math.max(latest, time);
        millis[size] = time;
        lengths[size] = lengthSeconds;
        values[size] = value;
        places[size++] = place;
    }

    boolean isSorted() {
        return earliestLate == Long.MAX_VALUE;
    }

    /** Stable, and touches only the stretch that is out of order. */
    void sort() {
        if (isSorted()) {
            return;
        }
        int from = sortedUntil;
        while (from > 0 && millis[from - 1] > earliestLate) {
            from--;
        }
        int[] order = IntStream.range(from, sortedFrom)
                .boxed()
                .sorted(Comparator.comparingLong(i -> millis[i]))
                .mapToInt(Integer::intValue)
                .toArray();
        System.arraycopy(Arrays.stream(order).mapToLong(i -> millis[i]).toArray(), 0, millis, from, order.length);
        System.arraycopy(Arrays.stream(order).map(i -> lengths[i]).toArray(), 0, lengths, from, order.length);
        System.arraycopy(Arrays.stream(order).mapToDouble(i -> values[i]).toArray(), 0, values, from, order.length);
        System.arraycopy(Arrays.stream(order).mapToLong(i -> places[i]).toArray(), 0, places, from, order.length);
        earliestLate = Long.MAX_VALUE;
    }

    /** The index after the last sample that has the time of this one. */
    int endOfTime(int index) {
        int end = index + 1;
        while (end < size && millis[end] == millis[index]) {
            end++;
        }
        return end;
    }

    void dropFirst(int count) {
        size -= count;
        System.arraycopy(millis, count, millis, 0, size);
        System.arraycopy(lengths, count, lengths, 0, size);
        System.arraycopy(values, count, values, 0, size);
        System.arraycopy(places, count, places, 0, size);
    }
}
