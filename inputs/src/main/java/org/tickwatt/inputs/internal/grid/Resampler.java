package org.tickwatt.inputs.internal.grid;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.tickwatt.inputs.internal.Durations;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.Quantity;
import org.tickwatt.inputs.internal.notation.Stamp;
import org.tickwatt.inputs.internal.options.SeriesOptions;
import org.tickwatt.inputs.internal.tables.Limits;
import org.tickwatt.settings.InputException;

/**
 * Averages samples by time onto the grid that was asked for. A sample covers the length that it states. Without one it
 * reaches to its neighbour, unless that is more than one and a half steps away; then the rest is a gap.
 */
final class Resampler {
    private final String name;
    private final boolean dated;
    private final boolean ending;
    private final SeriesOptions.Gaps policy;
    private final long gridMillis;
    private final SeriesOptions options;
    private final Steps steps;
    private final Gaps gaps;
    private final Store store;
    private final ClockDoubts doubts;

    private boolean started;
    private long originMillis;
    private long lastMillis;
    private long lastLengthMillis;
    private double lastValue = Double.NaN;
    /** Everything before this is on the grid. */
    private long coveredMillis;

    private double lastGoodValue = Double.NaN;
    private double cellSum;
    private long blankHours;
    private final List<String> warnings = new ArrayList<>();

    Resampler(
            String name,
            boolean dated,
            boolean ending,
            SeriesOptions options,
            Steps steps,
            Gaps gaps,
            ClockDoubts doubts,
            Store store) {
        this.doubts = doubts;
        this.name = name;
        this.dated = dated;
        this.ending = ending;
        this.steps = steps;
        this.gaps = gaps;
        this.store = store;
        this.options = options;
        policy = options.gaps();
        gridMillis = options.gridMillis();
    }

    void addBad(long millis, long lengthMillis, Supplier<String> place, Flaw flaw) {
        add(millis, lengthMillis, Double.NaN, place);
        gaps.open(() -> place.get() + ": " + flaw.cause() + " for " + time(millis), flaw);
    }

    void add(long millis, long lengthMillis, double value, Supplier<String> place) {
        long step = steps.currentMillis();
        if (!started) {
            started = true;
            coveredMillis = ending ? millis - step : millis;
            originMillis =
                    dated ? -Math.floorDiv(-coveredMillis, Stamp.HOUR_MILLIS) * Stamp.HOUR_MILLIS : coveredMillis;
            lastMillis = coveredMillis;
        }
        long span = millis - lastMillis;
        if (millis + lengthMillis - originMillis > Limits.SERIES_HOURS * Stamp.HOUR_MILLIS) {
            throw new InputException(place.get() + ": the data pass the limit of 40 years; check this row's time.");
        }
        long reach = lastLengthMillis > 0 ? Math.min(span, lastLengthMillis) : steps.leavesGap(span) ? step : span;
        if (!ending) {
            cover(lastMillis, lastMillis + reach, lastValue);
        }
        if (reach < span) {
            noRow(lastMillis + reach, span, span - reach, place);
        }
        if (ending) {
            cover(millis - reach, millis, value);
        }
        lastMillis = millis;
        lastLengthMillis = lengthMillis;
        lastValue = value;
    }

    private void noRow(long millis, long span, long missingMillis, Supplier<String> place) {
        if (span > Limits.GAP_HOURS * Stamp.HOUR_MILLIS) {
            throw new InputException(place.get() + ": the gap before this row passes the limit of a year.");
        }

        gaps.open(
                () -> name + " has no row for " + time(millis) + " (the next is " + place.get() + ")",
                new Flaw("", true, doubts.cureOfGap(ending ? lastMillis : millis, missingMillis)));
    }

    /** Returns warnings if the series begins after its rows do, or ends before them. */
    List<String> finish() {
        long end = lastMillis + (ending ? 0 : lastLengthMillis > 0 ? lastLengthMillis : steps.currentMillis());
        if (!ending) {
            cover(lastMillis, end, lastValue);
        }
        if (Double.isNaN(lastGoodValue)) {
            throw new InputException(name + " has no numbers" + (gaps.anyOpen() ? ": " + gaps.firstOpen() : "") + ".");
        }
        if (dated && gaps.onlyBlanksOpen()) {
            warnings.add(gaps.firstOpen() + "; no later row has a value, so the series ends there");
        } else {
            cover(end, end, lastGoodValue);
        }
        return warnings;
    }

    long blankHours() {
        return blankHours;
    }

    /** A product is blank until it is launched. Zeros can stand for that, but no price can be held back over it. */
    private boolean beginsAt(long millis) {
        if (!dated || !Double.isNaN(lastGoodValue) || !gaps.onlyBlanksOpen() || millis <= originMillis) {
            return false;
        }
        boolean dropout = millis - coveredMillis <= Stamp.HOUR_MILLIS;
        return policy == SeriesOptions.Gaps.REFUSE || (policy != SeriesOptions.Gaps.ZERO && !dropout);
    }

    /** A frequency's zero is no deviation, since 0 Hz would call for full power. */
    private double zero(double neighbour) {
        return options.quantity() == Quantity.FREQUENCY ? options.nominalHz().orElse(neighbour < 55 ? 50.0 : 60.0) : 0;
    }

    /** Fills whatever lies before a good value, and then writes that. */
    private void cover(long from, long until, double value) {
        if (Double.isNaN(value)) {
            return;
        }
        if (beginsAt(from)) {
            blankHours = (from - originMillis + Stamp.HOUR_MILLIS - 1) / Stamp.HOUR_MILLIS;
            warnings.add(gaps.firstOpen() + "; the series begins with its first value, at " + time(from));
            gaps.forget();
        } else if (gaps.anyOpen()) {
            gaps.close(
                    Math.max(0, coveredMillis - originMillis) / gridMillis,
                    Math.max(0, from - originMillis + gridMillis - 1) / gridMillis);
        }
        double before = Double.isNaN(lastGoodValue) ? value : lastGoodValue;
        long gapFrom = coveredMillis;
        long step = steps.currentMillis();
        while (coveredMillis < from) {
            double share = (double) (coveredMillis - gapFrom + step) / (double) (from - gapFrom + step);
            switch (policy) {
                case INTERPOLATE -> write(Math.min(from, coveredMillis + step), before + share * (value - before));
                case ZERO -> write(from, zero(before));
                case HOLD, REFUSE -> write(from, before);
            }
        }
        write(until, value);
        lastGoodValue = value;
    }

    private void write(long until, double value) {
        long at = Math.max(coveredMillis, originMillis);
        while (at < until) {
            long cellEnd = originMillis + (store.size() + 1) * gridMillis;
            long next = Math.min(until, cellEnd);
            cellSum += next - at == gridMillis ? value : value * (double) (next - at) / (double) gridMillis;
            if (next == cellEnd) {
                store.add(cellSum);
                cellSum = 0;
            }
            at = next;
        }
        coveredMillis = Math.max(coveredMillis, until);
    }

    String time(long millis) {
        return dated
                ? Places.time(Instant.ofEpochMilli(millis))
                : Durations.describe(Duration.ofMillis(millis - originMillis)) + " into the data";
    }

    Optional<Instant> start() {
        return dated ? Optional.of(Instant.ofEpochMilli(originMillis)) : Optional.empty();
    }
}
