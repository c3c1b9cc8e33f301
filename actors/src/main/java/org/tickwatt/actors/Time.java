package org.tickwatt.actors;

import java.math.BigDecimal;
import java.time.Duration;

/** Virtual time is a {@code long} count of microseconds from the start of the run. */
public final class Time {
    /** Microseconds in a second. */
    public static final long SECOND = 1_000_000;
    /** Microseconds in a minute. */
    public static final long MINUTE = 60 * SECOND;
    /** Microseconds in an hour. */
    public static final long HOUR = 60 * MINUTE;

    private Time() {}

    /** Drops any part finer than a microsecond. */
    public static long micros(Duration span) {
        return span.dividedBy(Duration.ofNanos(1000));
    }

    /** Exact decimal seconds, without trailing zeros. */
    public static String seconds(long micros) {
        return micros % SECOND == 0
                ? Long.toString(micros / SECOND)
                : BigDecimal.valueOf(micros, 6).stripTrailingZeros().toPlainString();
    }

    /** For people, as in {@code 26h 3m 0.5s}. */
    public static String describe(long micros) {
        if (micros < 0) {
            return seconds(micros) + "s";
        }
        return micros / HOUR + "h " + micros % HOUR / MINUTE + "m " + seconds(micros % MINUTE) + "s";
    }
}
