package org.tickwatt.inputs.internal.grid;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tickwatt.inputs.internal.Durations;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.notation.Stamp;
import org.tickwatt.inputs.internal.options.OperatorHabits;
import org.tickwatt.inputs.internal.options.SeriesOptions;
import org.tickwatt.inputs.internal.tables.Limits;
import org.tickwatt.settings.InputException;

/** Gathers the values of all tables, puts them in time order, settles duplicates, and hands them to the resampler. */
public final class Samples {
    private static final int FLUSH_SIZE = 200_000;
    /** The rows that a flush leaves: to show the coming step, and to sort in those held back at a clock change. */
    private static final int KEPT_BETWEEN_TABLES = 100;

    private static final int KEPT_WITHIN_A_TABLE = 400_000;
    private static final int MAX_FLAWS_KEPT = 10_000;
    private static final int LINE_BITS = 40;

    private record Spot(long place, long millis) {}

    /**
     * What the files gave.
     *
     * @param blankHours at the start, before the series has its first value
     * @param notes how units were converted
     */
    public record Result(
            Optional<Instant> start,
            Store store,
            List<Gap> gaps,
            long blankHours,
            long stepMillis,
            long clipped,
            List<String> notes) {}

    private final Buffer buffer = new Buffer();
    private final Store store = new Store();
    private final ClockDoubts doubts = new ClockDoubts();
    private final Steps steps;
    private final Gaps gaps;
    private final Resampler resampler;
    private final ValueCheck check;
    private final Clashes clashes;
    private final boolean ending;
    private final Consumer<String> warnings;
    private final List<String> tables = new ArrayList<>();
    private final Map<Spot, Flaw> flaws = new HashMap<>();

    private long emitted;
    private final Supplier<String> emittedPlace = this::emittedName;
    private long emittedTimes;
    private long emittedMillis = Long.MIN_VALUE;
    private long emittedUntilMillis = Long.MIN_VALUE;
    private double emittedValue;
    private long countedMillis;
    private boolean warnedOfStep;

    /** @param ending whether the times of rows that state no length are their ends */
    public Samples(
            String name,
            boolean dated,
            boolean ending,
            SeriesOptions options,
            Clashes clashes,
            Consumer<String> warnings) {
        this.clashes = clashes;
        this.warnings = warnings;
        steps = new Steps(name, options);
        gaps = new Gaps(options);
        resampler = new Resampler(name, dated, ending, options, steps, gaps, doubts, store);
        check = new ValueCheck(options, warnings);
        this.ending = ending;
    }

    /** Opens the next table, whose header and first values show its unit. */
    public void begin(ValueColumn column, OperatorHabits operator) {
        mayFlush();
        tables.add(column.table());
        check.begin(column);
        steps.allow(operator.longestStepMillis());
    }

    /** The time of the next value of a table that has no times. */
    public long nextCounted(long stepMillis) {
        steps.fix(stepMillis);
        countedMillis += stepMillis;
        return countedMillis - stepMillis;
    }

    /**
     * Adds a row of the open table.
     *
     * @param lengthMillis zero unless the row states it
     * @param flaw why the value is NaN, if it is
     */
    public void add(long millis, long lengthMillis, double value, @Nullable Flaw flaw, long line) {
        long place = (long) (tables.size() - 1) << LINE_BITS | line;
        if (millis <= emittedMillis) {
            throw new InputException(name(place) + ": this row is out of order. Past the limit of "
                    + Limits.ROWS_OUT_OF_ORDER + " rows, put the oldest first; large files may not overlap.");
        }
        if (buffer.size == Limits.ROWS_OUT_OF_ORDER) {
            flush(KEPT_WITHIN_A_TABLE);
            add(millis, lengthMillis, value, flaw, line);
            return;
        }
        if (flaw != null && flaws.size() < MAX_FLAWS_KEPT) {
            flaws.put(new Spot(place, millis), flaw);
        }
        buffer.add(
                millis,
                lengthMillis % 1000 == 0 ? (int) Math.min(lengthMillis / 1000, Integer.MAX_VALUE) : 0,
                Double.isNaN(value) ? value : check.accept(value, tables.get(tables.size() - 1), line),
                place);
    }

    /** Adds rows that were held back, while sorting them in is still cheap. */
    public void addLate(Runnable additions) {
        boolean sorted = buffer.isSorted();
        additions.run();
        if (sorted) {
            buffer.sort();
        }
    }

    public ClockDoubts doubts() {
        return doubts;
    }

    public void warn(String line) {
        warnings.accept(line);
    }

    /** Marks a point before which no later row is expected to fall. */
    public void mayFlush() {
        if (buffer.size > FLUSH_SIZE) {
            flush(KEPT_BETWEEN_TABLES);
        }
    }

    public Result finish() {
        long clipped = check.finish();
        flush(0);
        clashes.refuseIfUsual(emittedTimes);
        resampler.finish().forEach(warnings);
        gaps.filled().ifPresent(warnings);
        doubts.warning().ifPresent(line -> warn(tables.get(0) + ": " + line));
        return new Result(
                resampler.start(),
                store,
                gaps.refused(),
                resampler.blankHours(),
                steps.usualMillis(),
                clipped,
                check.notes());
    }

    private void flush(int kept) {
        buffer.sort();
        steps.learn(buffer.millis, buffer.size);
        int from = 0;
        while (from < buffer.size - kept) {
            from = emitNext(from);
        }
        buffer.dropFirst(from);
    }

    /** Returns the index of the next time. Nearly every sample of a signal is alone, has a value, and comes a step after the last. */
    private int emitNext(int from) {
        long millis = buffer.millis[from];
        double value = buffer.values[from];
        if (!check.isPrice()
                && millis - steps.currentMillis() == emittedMillis
                && millis >= emittedUntilMillis
                && buffer.lengths[from] == 0
                && !Double.isNaN(value)
                && from + 1 < buffer.size
                && buffer.millis[from + 1] != millis) {
            emitted = buffer.places[from];
            emittedTimes++;
            emittedMillis = millis;
            resampler.add(millis, 0, value, emittedPlace);
            return from + 1;
        }
        int to = buffer.endOfTime(from);
        followStep(from, to);
        emit(from, to);
        return to;
    }

    private void followStep(int from, int to) {
        long[] millis = buffer.millis;
        if (emittedTimes == 0 && to < buffer.size) {
            steps.follow(millis[to] - millis[from], millis, to, buffer.size, true);
        } else if (emittedTimes > 0) {
            long before = steps.currentMillis();
            boolean changes = steps.follow(millis[from] - emittedMillis, millis, from, buffer.size, false);
            if (changes && !warnedOfStep && buffer.lengths[from] == 0) {
                warnedOfStep = true;
                warn(name(buffer.places[from]) + ": the step is taken to change here from "
                        + Durations.format(Duration.ofMillis(before)) + " to "
                        + Durations.format(Duration.ofMillis(steps.currentMillis())));
            }
        }
    }

    /** Rows for one time agree, or leave one value among blanks, or conflict. */
    private void emit(int from, int to) {
        double[] values = buffer.values;
        long millis = buffer.millis[from];
        int chosen = from;
        Flaw flaw = null;
        for (int i = from + 1; i < to && flaw == null; i++) {
            if (Double.isNaN(values[chosen])) {
                chosen = Double.isNaN(values[i]) ? chosen : i;
            } else if (!Double.isNaN(values[i]) && values[i] != values[chosen]) {
                flaw = conflict(i, values[chosen], buffer.places[chosen]);
                chosen = i;
            }
        }
        boolean overlaps = millis < emittedUntilMillis && !Double.isNaN(values[chosen]);
        if (flaw == null && overlaps && !Double.isNaN(emittedValue) && values[chosen] != emittedValue) {
            flaw = conflict(chosen, emittedValue, emitted);
        }
        if (to - from > 1 || overlaps) {
            clashes.countShared();
        }
        long lengthMillis = 1000L * buffer.lengths[chosen];
        long neighbourMillis = ending ? emittedMillis : to < buffer.size ? buffer.millis[to] : Long.MIN_VALUE;
        emitted = buffer.places[chosen];
        emittedTimes++;
        emittedMillis = millis;
        for (int i = from; i < to; i++) {
            emittedUntilMillis =
                    Math.max(emittedUntilMillis, Double.isNaN(values[i]) ? millis : millis + 1000L * buffer.lengths[i]);
        }
        emittedValue = values[chosen];
        if (flaw == null && Double.isNaN(emittedValue)) {
            flaw = Objects.requireNonNullElse(flaws.remove(new Spot(emitted, millis)), Flaw.NO_NUMBER);
        }
        if (flaw == null) {
            double value = check.isPrice()
                    ? check.price(
                            emittedValue, table(emitted), span(millis, lengthMillis, neighbourMillis), emittedPlace)
                    : emittedValue;
            resampler.add(millis, lengthMillis, value, emittedPlace);
        } else {
            resampler.addBad(millis, lengthMillis, emittedPlace, flaw);
        }
    }

    /** A row that states no length reaches to its neighbour, if it has one and no gap lies between them. */
    private PriceFactor.RowSpan span(long millis, long statedMillis, long neighbourMillis) {
        long step = steps.currentMillis();
        long apart = neighbourMillis == Long.MIN_VALUE ? step : Math.abs(neighbourMillis - millis);
        long length = statedMillis > 0 ? statedMillis : steps.leavesGap(apart) ? step : apart;
        boolean clockChange = step > Stamp.HOUR_MILLIS && Math.abs(length - step) == Stamp.HOUR_MILLIS;
        double hour = Stamp.HOUR_MILLIS;
        return new PriceFactor.RowSpan(
                (double) length / hour, (double) (clockChange ? step : length) / hour, statedMillis > 0);
    }

    private Flaw conflict(int index, double otherValue, long otherPlace) {
        long place = buffer.places[index];
        String cause = "the value " + Places.number(buffer.values[index]) + " conflicts with "
                + Places.number(otherValue) + " at " + name(otherPlace);
        clashes.report(
                table(place),
                table(otherPlace),
                name(place) + ": " + cause + " for " + resampler.time(buffer.millis[index]));
        return new Flaw(cause, false, doubts.cureOfConflict(buffer.millis[index]));
    }

    private String emittedName() {
        return name(emitted);
    }

    private static int table(long place) {
        return (int) (place >> LINE_BITS);
    }

    private String name(long place) {
        return tables.get(table(place)) + ":" + (place & ((1L << LINE_BITS) - 1));
    }
}
