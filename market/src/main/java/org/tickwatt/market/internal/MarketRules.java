package org.tickwatt.market.internal;

import java.time.Duration;
import java.util.OptionalDouble;
import org.tickwatt.actors.Time;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** The rules of the hourly market that hold for a whole run. */
public record MarketRules(PayRule pay, long gateMicros, Late late, long settlementDelayMicros) {
    public static final Duration MAX_LEAD = Duration.ofHours(6);

    public enum Late {
        STAND_DOWN,
        REPEAT_LAST
    }

    private enum ClearingType {
        PRICE_TAKER,
        AUCTION
    }

    public static MarketRules read(Settings iso) {
        return new MarketRules(
                PayRule.read(iso),
                leadMicros(iso, "gate-closure", Duration.ZERO),
                iso.choice("late", Late.STAND_DOWN),
                leadMicros(iso, "settlement-delay", Duration.ZERO));
    }

    /** Reads {@code iso.clearing}: empty for price takers. */
    public static OptionalDouble requirementMw(Settings clearing) {
        return clearing.choice("type", ClearingType.PRICE_TAKER) == ClearingType.AUCTION
                ? OptionalDouble.of(clearing.number("requirement-mw", Range.NOT_NEGATIVE))
                : OptionalDouble.empty();
    }

    /** Reads a span before or after an hour. */
    public static long leadMicros(Settings settings, String key, Duration fallback) {
        Duration span = settings.duration(key, fallback);
        if (span.compareTo(MAX_LEAD) > 0) {
            throw settings.error(key, "is longer than the limit of " + MAX_LEAD.toHours() + "h.");
        }
        return Time.micros(span);
    }
}
