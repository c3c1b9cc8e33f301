package org.tickwatt.market.internal;

import java.time.Duration;
import java.time.LocalTime;
import org.tickwatt.actors.Time;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.settings.Settings;

/** When the offers for a block close. */
public sealed interface Gate {
    Duration MAX_AHEAD = Duration.ofDays(2);

    /** For the block that starts then; negative if that was before the run. */
    long closesMicros(TimeGrid grid, long blockMicros);

    /** A fixed time before each block. */
    record Ahead(long micros) implements Gate {
        @Override
        public long closesMicros(TimeGrid grid, long blockMicros) {
            return blockMicros - micros;
        }
    }

    /** Once for all the blocks of a day. */
    record DayBefore(LocalTime time) implements Gate {
        @Override
        public long closesMicros(TimeGrid grid, long blockMicros) {
            int day = grid.days().at(blockMicros);
            return Math.min(grid.dayBeforeMicros(day, time), grid.days().trueStartMicros(day));
        }
    }

    /** Zero for a gate at a time of day. */
    default long aheadMicros() {
        return this instanceof Ahead ahead ? ahead.micros() : 0;
    }

    static Gate read(Settings iso) {
        long micros = aheadMicros(iso, "gate-closure", 0);
        if (!iso.has("gate-day-before")) {
            return new Ahead(micros);
        }
        if (micros != 0) {
            throw iso.error("gate-closure", "and gate-day-before are two gates; keep one of them.");
        }
        return new DayBefore(timeOfDay(iso, "gate-day-before", iso.text("gate-day-before"), ""));
    }

    /** Reads a span by which something comes before its block or period. */
    static long aheadMicros(Settings settings, String key, long fallbackMicros) {
        Duration span = settings.duration(key, Duration.ofNanos(1000 * fallbackMicros));
        if (span.compareTo(MAX_AHEAD) > 0) {
            throw settings.error(key, "is longer than the limit of " + MAX_AHEAD.toHours() + "h.");
        }
        return Time.micros(span);
    }

    /** Reads the text that a key holds. */
    static LocalTime timeOfDay(Settings settings, String key, String text, String otherChoices) {
        if (!text.matches("([01]?\\d|2[0-3]):[0-5]\\d")) {
            throw settings.error(
                    key,
                    "is " + Places.quote(text) + "; it must be " + otherChoices
                            + "a local time in quotes, as \"10:00\".");
        }
        return LocalTime.parse(text.length() == 4 ? "0" + text : text);
    }
}
