package org.tickwatt.inputs.internal.options;

import java.time.ZoneId;
import java.util.Optional;

/**
 * How one publisher writes times and prices. The file's own evidence and the user's settings come first, unless said otherwise.
 *
 * @param zoneIsFixed its stamps keep this clock all year though they do not say so, whatever zone the market is in
 * @param hoursFromOne hour 1 is the first of the day, whatever its column is called
 * @param longestStepMillis a row may cover this much without leaving a gap, or zero
 * @param periodMillis the length of its numbered periods, or zero
 * @param dayBeginsMillis when its first period begins, from midnight
 */
public record OperatorHabits(
        String name,
        Optional<ZoneId> zone,
        boolean zoneIsFixed,
        Optional<Boolean> dayFirst,
        Stamps stamps,
        boolean hoursFromOne,
        LongDay longDay,
        long longestStepMillis,
        long periodMillis,
        long dayBeginsMillis,
        PerMw perMw) {
    public static final OperatorHabits UNKNOWN = new OperatorHabits(
            "",
            Optional.empty(),
            false,
            Optional.empty(),
            Stamps.UNKNOWN,
            false,
            LongDay.UNKNOWN,
            0,
            0,
            0,
            PerMw.UNKNOWN);

    /** For how long a reserve price pays, where its header says only "per MW". */
    public enum PerMw {
        UNKNOWN,
        HOUR,
        ROW
    }

    /** What its stamps mark. */
    public enum Stamps {
        UNKNOWN,
        ENDING,
        /** Ends if some fall within an hour, and else beginnings. */
        ENDING_WITHIN_HOURS
    }

    /** How it numbers a day on which the clocks change. */
    public enum LongDay {
        UNKNOWN,
        /** On from midnight. */
        COUNTED,
        /** By the clock, with hour 25 for the repeated one. */
        LAST_REPEATS
    }
}
