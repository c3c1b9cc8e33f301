package org.tickwatt.inputs.internal;

import java.util.function.BiPredicate;

/** How the values of a series are arranged in one table. */
sealed interface Layout permits ListLayout, MatrixLayout, DayRowLayout {
    /** What the times of a table are counted from. */
    enum Timing {
        /** UTC, from 1970. */
        DATED,
        /** Its own zero. */
        ELAPSED,
        /** It has none: each value follows the one before. */
        COUNTED
    }

    static Layout of(Sheet sheet, SeriesOptions options) {
        if (MatrixLayout.fits(sheet)) {
            return new MatrixLayout(sheet, options);
        }
        return DayRowLayout.fits(sheet, options) ? new DayRowLayout(sheet, options) : new ListLayout(sheet, options);
    }

    Sheet sheet();

    Timing timing();

    /** Whether its times mark the ends of intervals. */
    default boolean ending() {
        return false;
    }

    /** Whether this is an export whose publisher puts the month first. */
    default boolean knownMonthFirst() {
        return false;
    }

    /** Offers its dates, with their lines, for as long as the visitor returns true. */
    void dates(BiPredicate<Stamp.Day, Long> visitor);

    void read(boolean dayFirst, Samples samples);

    /** For {@code check}. */
    String describe();
}
