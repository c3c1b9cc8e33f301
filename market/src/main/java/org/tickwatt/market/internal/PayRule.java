package org.tickwatt.market.internal;

import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import org.tickwatt.actors.Time;
import org.tickwatt.inputs.internal.Switchable;
import org.tickwatt.market.SignalTrace;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/**
 * How regulation is scored and paid.
 *
 * @param intervalMicros the span of one score; a block's end also ends one
 * @param warmUpMicros how long an unbroken run of awards goes unscored at its start
 * @param minPaidScore an interval below this score earns nothing
 * @param historySize how many scores, of an hour or a shorter block each, make up the historic score
 * @param minHistoricScore a full history below this disqualifies
 * @param requalification empty if that is for good
 * @param mileageHours if not zero, the mileage ratio is scaled by each interval's mileage over its mean of so many hours
 */
public record PayRule(
        Type type,
        Scorer scorer,
        long intervalMicros,
        long warmUpMicros,
        double minPaidScore,
        int historySize,
        double minHistoricScore,
        Optional<Requalification> requalification,
        int mileageHours) {
    public enum Type {
        CAPACITY,
        PJM_2012,
        PJM_2025
    }

    /** So many unpaid tests in a row, each with at least this mean score. */
    public record Requalification(int tests, long lengthMicros, double minScore) {}

    static PayRule read(Settings iso, TimeGrid.Spec grid) {
        Type type = iso.choice("settlement", Type.CAPACITY);
        Settings score = iso.section("score");
        long interval = Time.micros(score.duration("interval", Duration.ofHours(1)));
        if (interval == 0 || interval % (5 * Time.MINUTE) != 0 || Time.HOUR % interval != 0) {
            throw score.error("interval", "must be 5m, 10m, 15m, 20m, 30m or 1h.");
        }
        int stepsPerSample = Math.max(1, count(score, "sample-interval", 10, grid.stepMicros(), 1, 60));
        long sampleMicros = stepsPerSample * grid.stepMicros();
        Scorer scorer = new Scorer(
                type == Type.PJM_2025,
                count(iso, "allowance", 10, grid.stepMicros(), 0, 600),
                stepsPerSample,
                Math.max(2, count(score, "window", 300, sampleMicros, 2, 1800)),
                Math.max(1, count(score, "max-delay", 300, sampleMicros, 1, 1800)),
                score.number("flat-signal", 0.01, Range.between(1e-6, 1)),
                score.flag("below-zero", false));
        Duration mileageMean = score.duration("mileage-mean", Duration.ZERO);
        if (Time.micros(mileageMean) % Time.HOUR != 0) {
            throw score.error("mileage-mean", "must be a whole number of hours, such as 30d.");
        }
        return new PayRule(
                type,
                scorer,
                interval,
                Time.micros(score.duration("warm-up", Duration.ZERO)),
                score.number("min-paid", 0.25, Range.FRACTION),
                (int) (score.integer("history-hours", 100, 1, 10_000) * Math.max(1, Time.HOUR / grid.blockMicros())),
                score.number("disqualify-below", 0.4, Range.FRACTION),
                Switchable.isOn(score, "requalify", "{ tests = 2, length = 40m, min-score = 0.75 }")
                        ? Optional.of(requalification(score.section("requalify")))
                        : Optional.empty(),
                (int) mileageMean.toHours());
    }

    /** Reads a span, and rounds it to whole units. */
    private static int count(Settings settings, String key, int seconds, long unitMicros, int min, int max) {
        long micros = Time.micros(settings.duration(key, Duration.ofSeconds(seconds)));
        if (micros < min * Time.SECOND || micros > max * Time.SECOND) {
            throw settings.error(key, "must be from " + min + "s to " + max + "s.");
        }
        long count = (micros + unitMicros / 2) / unitMicros;
        if (count * unitMicros != micros) {
            settings.note(key + " is rounded to whole steps of " + Time.seconds(unitMicros) + " s");
        }
        return (int) count;
    }

    private static Requalification requalification(Settings settings) {
        return new Requalification(
                (int) settings.integer("tests", 2, 1, 100),
                Time.micros(settings.duration("length", Duration.ofMinutes(40))),
                settings.number("min-score", 0.75, Range.FRACTION));
    }

    public boolean paysForPerformance() {
        return type != Type.CAPACITY;
    }

    /** The share of the full pay that a score earns where performance is paid for. */
    public double paidShare(double score) {
        return score < minPaidScore ? 0 : score;
    }

    /** The same for a response to a request, both in awards, scored interval by interval. */
    public double paidShare(SignalTrace request, double[] response) {
        int steps = (int) Math.round((double) intervalMicros / Time.SECOND / request.stepSeconds());
        double share = 0;
        for (int from = 0; from < request.steps(); from += steps) {
            int until = Math.min(request.steps(), from + steps);
            double score = scorer.score(request.slice(from, until), Arrays.copyOfRange(response, from, until))
                    .orElse(1);
            share += paidShare(score) * ((double) (until - from) / request.steps());
        }
        return share;
    }
}
