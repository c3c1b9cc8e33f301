package org.tickwatt.inputs.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.tickwatt.settings.InputException;

/**
 * Averages samples by time onto the grid that was asked for. A sample holds until the next, unless that is more than one and
 * a half usual steps away; then the rest is a gap.
 */
final class Resampler {
    private static final int STEP_SAMPLE = 5000;

    private final String name;
    private final boolean dated;
    private final boolean ending;
    private final SeriesOptions.Gaps gaps;
    private final long gridMillis;
    private final long usualStepMillis;
    private final Store store;

    private long stepMillis;
    private boolean started;
    private long originMillis;
    private long lastMillis;
    private double lastValue;
    /** Everything before this is on the grid. */
    private long coveredMillis;

    private double lastGoodValue = Double.NaN;
    private double cellSum;
    private long gapCount;
    private String firstGap = "";

    Resampler(String name, boolean dated, boolean ending, SeriesOptions options, Store store) {
        this.name = name;
        this.dated = dated;
        this.ending = ending;
        this.store = store;
        gaps = options.gaps();
        usualStepMillis = options.usualStepMillis();
        gridMillis = options.gridMillis();
        stepMillis = options.step().map(Duration::toMillis).orElse(0L);
    }

    void knowStep(long millis) {
        stepMillis = millis;
    }

    /** The usual step is the median one. */
    void learnStep(long[] sortedMillis, int size) {
        if (stepMillis == 0) {
            long[] steps = IntStream.range(1, size)
                    .mapToLong(i -> sortedMillis[i] - sortedMillis[i - 1])
                    .filter(step -> step > 0)
                    .limit(STEP_SAMPLE)
                    .toArray();
            Arrays.sort(steps);
            stepMillis = steps.length == 0 ? usualStepMillis : steps[(steps.length - 1) / 2];
            if (stepMillis > 31 * Stamp.DAY_MILLIS) {
                throw new InputException(name + " has more than the limit of 31 days between rows; check its times.");
            }
        }
    }

    void addBad(long millis, String place, String cause) {
        add(millis, Double.NaN, () -> place);
        report(place + ": " + cause + " for " + time(millis));
    }

    void add(long millis, double value, Supplier<String> place) {
        if (!started) {
            started = true;
            coveredMillis = ending ? millis - stepMillis : millis;
            originMillis =
                    dated ? -Math.floorDiv(-coveredMillis, Stamp.HOUR_MILLIS) * Stamp.HOUR_MILLIS : coveredMillis;
            lastMillis = coveredMillis;
            lastValue = Double.NaN;
        }
        long span = millis - lastMillis;
        if (millis - originMillis > Limits.SERIES_HOURS * Stamp.HOUR_MILLIS) {
            throw new InputException(place.get() + ": the data pass the limit of 20 years; check this row's time.");
        }
        if (2 * span > 3 * stepMillis) {
            if (span > Limits.GAP_HOURS * Stamp.HOUR_MILLIS) {
                throw new InputException(place.get() + ": the gap before this row passes the limit of a year.");
            }
            report(name + " has no row for " + time(lastMillis + stepMillis) + " (the next is " + place.get() + ")");
            span = stepMillis;
        }
        if (ending) {
            cover(millis - span, millis, value);
        } else {
            cover(lastMillis, lastMillis + span, lastValue);
        }
        lastMillis = millis;
        lastValue = value;
    }

    void finish() {
        if (!ending) {
            cover(lastMillis, lastMillis + stepMillis, lastValue);
        }
        if (Double.isNaN(lastGoodValue)) {
            throw new InputException(name + " has no numbers" + (firstGap.isEmpty() ? "." : ": " + firstGap + "."));
        }
        cover(lastMillis + (ending ? 0 : stepMillis), lastMillis + (ending ? 0 : stepMillis), lastGoodValue);
    }

    private void report(String gap) {
        if (gaps == SeriesOptions.Gaps.REFUSE) {
            throw new InputException(gap + "; set gaps = hold to repeat the value before (or interpolate, or zero).");
        }
        firstGap = gapCount++ == 0 ? gap : firstGap;
    }

    /** Fills whatever lies before a good value, and then writes that. */
    private void cover(long from, long until, double value) {
        if (Double.isNaN(value)) {
            return;
        }
        double before = Double.isNaN(lastGoodValue) ? value : lastGoodValue;
        long gapFrom = coveredMillis;
        while (coveredMillis < from) {
            long next = Math.min(from, coveredMillis + stepMillis);
            double share = (double) (coveredMillis - gapFrom + stepMillis) / (double) (from - gapFrom + stepMillis);
            switch (gaps) {
                case INTERPOLATE -> write(next, before + share * (value - before));
                case ZERO -> write(from, 0);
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

    private String time(long millis) {
        return dated
                ? Places.time(Instant.ofEpochMilli(millis))
                : Durations.describe(Duration.ofMillis(millis - originMillis)) + " into the data";
    }

    Optional<Instant> start() {
        return dated ? Optional.of(Instant.ofEpochMilli(originMillis)) : Optional.empty();
    }

    long stepMillis() {
        return stepMillis;
    }

    Optional<String> filledGaps() {
        return gapCount == 0
                ? Optional.empty()
                : Optional.of(gapCount + (gapCount == 1 ? " gap" : " gaps") + " filled by gaps = "
                        + gaps.name().toLowerCase(Locale.ROOT) + "; the first: " + firstGap);
    }
}
