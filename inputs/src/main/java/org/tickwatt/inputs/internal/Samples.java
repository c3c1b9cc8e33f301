package org.tickwatt.inputs.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.tickwatt.settings.InputException;

/** Gathers the values of all tables, puts them in time order, settles duplicates, and hands them to the resampler. */
final class Samples {
    private static final int FLUSH_SIZE = 200_000;
    private static final int MAX_CAUSES_KEPT = 10_000;
    private static final int LINE_BITS = 40;

    private record Spot(long place, long millis) {}

    private final Resampler resampler;
    private final ValueCheck check;
    private final Consumer<String> warnings;
    private final List<String> tables = new ArrayList<>();
    private final Map<Spot, String> causes = new HashMap<>();
    private Supplier<Optional<String>> nodes = Optional::empty;

    private long[] millis = new long[1024];
    private double[] values = new double[1024];
    /** The table's number and the line. */
    private long[] places = new long[1024];

    private long emitted;
    private final Supplier<String> emittedPlace = this::emittedName;

    private int size;
    private boolean sorted = true;
    private long flushedMillis = Long.MIN_VALUE;
    private long countedMillis;
    private boolean warnedOfEmptyRow;

    Samples(Resampler resampler, ValueCheck check, Consumer<String> warnings) {
        this.resampler = resampler;
        this.check = check;
        this.warnings = warnings;
    }

    void begin(String table) {
        mayFlush();
        tables.add(table);
    }

    /** Says how to choose among the table's series, if it holds several. */
    void describeNodesWith(Supplier<Optional<String>> description) {
        nodes = description;
    }

    /** The time of the next value of a table that has no times. */
    long nextCounted(long stepMillis) {
        resampler.knowStep(stepMillis);
        countedMillis += stepMillis;
        return countedMillis - stepMillis;
    }

    void add(long time, String cell, Numbers.Mark mark, long line) {
        double value = Numbers.parse(cell, mark);
        if (!Double.isNaN(value)) {
            add(time, value, line);
        } else {
            addBad(time, cell.isEmpty() ? "the value is blank" : Places.quote(cell) + " is not a number", line);
        }
    }

    void add(long time, double value, long line) {
        append(time, check.accept(value, tables.get(tables.size() - 1), line), line);
    }

    void addBad(long time, String cause, long line) {
        if (causes.size() < MAX_CAUSES_KEPT) {
            causes.put(new Spot(place(line), time), cause);
        }
        append(time, Double.NaN, line);
    }

    void skippedEmptyRow(long line) {
        if (!warnedOfEmptyRow) {
            warnedOfEmptyRow = true;
            warn(name(place(line)) + ": empty rows are skipped in a file without times; write NaN for a missing value");
        }
    }

    void warn(String line) {
        warnings.accept(line);
    }

    private void append(long time, double value, long line) {
        if (time < flushedMillis) {
            throw new InputException(name(place(line)) + ": this row is out of order. Past the limit of "
                    + Limits.ROWS_OUT_OF_ORDER + " rows, put the oldest first; large files may not overlap.");
        }
        if (size == Limits.ROWS_OUT_OF_ORDER) {
            flush(false);
            append(time, value, line);
            return;
        }
        if (size == millis.length) {
            int capacity = Math.min(2 * size, Limits.ROWS_OUT_OF_ORDER);
            millis = Arrays.copyOf(millis, capacity);
            values = Arrays.copyOf(values, capacity);
            places = Arrays.copyOf(places, capacity);
        }
        sorted &= size == 0 || millis[size - 1] <= time;
        millis[size] = time;
        values[size] = value;
        places[size++] = place(line);
    }

    /** Marks a point before which no later row is expected to fall. */
    void mayFlush() {
        if (size > FLUSH_SIZE) {
            flush(false);
        }
    }

    /** Unless this is the end, the latest time stays behind, since the next table may repeat it. */
    void flush(boolean end) {
        if (!sorted) {
            sort();
        }
        resampler.learnStep(millis, size);
        int from = 0;
        for (int to = 0; from < size; from = to) {
            while (to < size && millis[to] == millis[from]) {
                to++;
            }
            if (to == size && !end && from > 0) {
                break;
            }
            emit(from, to);
        }
        flushedMillis = size == 0 ? flushedMillis : millis[size - 1];
        size -= from;
        System.arraycopy(millis, from, millis, 0, size);
        System.arraycopy(values, from, values, 0, size);
        System.arraycopy(places, from, places, 0, size);
    }

    /** Rows for one time agree, or leave one value among blanks, or conflict. */
    private void emit(int from, int to) {
        int chosen = from;
        for (int i = from + 1; i < to; i++) {
            if (Double.isNaN(values[chosen])) {
                chosen = Double.isNaN(values[i]) ? chosen : i;
            } else if (!Double.isNaN(values[i]) && values[i] != values[chosen]) {
                nodes.get().ifPresent(choices -> {
                    throw new InputException(choices);
                });
                resampler.addBad(
                        millis[i],
                        name(places[i]),
                        "the value " + Places.number(values[i]) + " conflicts with " + Places.number(values[chosen])
                                + " at " + name(places[chosen]));
                return;
            }
        }
        if (Double.isNaN(values[chosen])) {
            String cause = causes.remove(new Spot(places[chosen], millis[chosen]));
            resampler.addBad(millis[chosen], name(places[chosen]), cause == null ? "there is no number" : cause);
        } else {
            emitted = places[chosen];
            resampler.add(millis[chosen], values[chosen], emittedPlace);
        }
    }

    private void sort() {
        long[] times = millis;
        int[] order = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingLong(i -> times[i]))
                .mapToInt(Integer::intValue)
                .toArray();
        double[] oldValues = values;
        long[] oldPlaces = places;
        millis = Arrays.stream(order).mapToLong(i -> times[i]).toArray();
        values = Arrays.stream(order).mapToDouble(i -> oldValues[i]).toArray();
        places = Arrays.stream(order).mapToLong(i -> oldPlaces[i]).toArray();
        sorted = true;
    }

    private String emittedName() {
        return name(emitted);
    }

    private long place(long line) {
        return (long) (tables.size() - 1) << LINE_BITS | line;
    }

    private String name(long place) {
        return tables.get((int) (place >> LINE_BITS)) + ":" + (place & ((1L << LINE_BITS) - 1));
    }
}
