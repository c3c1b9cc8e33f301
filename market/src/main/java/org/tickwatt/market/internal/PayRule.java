package org.tickwatt.market.internal;

import java.time.Duration;
import org.tickwatt.actors.Time;
import org.tickwatt.market.SignalHour;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/**
 * How regulation is scored and paid.
 *
 * @param minPaidScore an hour below this score earns nothing
 * @param historyHours how many scores make up the historic score
 * @param minHistoricScore a full history below this disqualifies
 */
public record PayRule(Type type, Scorer scorer, double minPaidScore, int historyHours, double minHistoricScore) {
    public enum Type {
        CAPACITY,
        PJM_2012,
        PJM_2025
    }

    public static PayRule read(Settings iso) {
        Type type = iso.choice("settlement", Type.CAPACITY);
        int allowance = multiple(iso, "allowance", 10, SignalHour.STEP_MICROS, 0, 600);
        Settings score = iso.section("score");
        int steps = multiple(score, "sample-interval", 10, SignalHour.STEP_MICROS, 2, 60);
        long sampleMicros = steps * SignalHour.STEP_MICROS;
        Scorer scorer = new Scorer(
                type == Type.PJM_2025,
                allowance,
                steps,
                multiple(score, "window", 300, sampleMicros, 4 * steps, 1800),
                multiple(score, "max-delay", 300, sampleMicros, 2, 1800),
                score.number("flat-signal", 0.01, Range.between(1e-6, 1)));
        return new PayRule(
                type,
                scorer,
                score.number("min-paid", 0.25, Range.FRACTION),
                (int) score.integer("history-hours", 100, 1, 10_000),
                score.number("disqualify-below", 0.4, Range.FRACTION));
    }

    private static int multiple(Settings settings, String key, int seconds, long unitMicros, int min, int max) {
        long micros = Time.micros(settings.duration(key, Duration.ofSeconds(seconds)));
        if (micros % unitMicros != 0 || micros < min * Time.SECOND || micros > max * Time.SECOND) {
            throw settings.error(
                    key, "must be a multiple of " + Time.seconds(unitMicros) + "s from " + min + "s to " + max + "s.");
        }
        return (int) (micros / unitMicros);
    }

    public boolean paysForPerformance() {
        return type != Type.CAPACITY;
    }

    /** The share of the full pay that a score earns where performance is paid for. */
    public double paidShare(double score) {
        return score < minPaidScore ? 0 : score;
    }

    /** The pay for one MW at a perfect score. */
    double fullPayUsdPerMw(double capabilityUsdPerMw, PriceBook.Hour prices) {
        return capabilityUsdPerMw + (paysForPerformance() ? prices.mileageRatio() * prices.performanceUsdPerMw() : 0);
    }
}
