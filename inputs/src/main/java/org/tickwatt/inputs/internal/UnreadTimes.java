package org.tickwatt.inputs.internal;

import java.util.Optional;
import java.util.function.IntPredicate;
import org.tickwatt.settings.InputException;

/** Notices times in a form that is not read. Taking such rows for one step each would misplace every value. */
final class UnreadTimes {
    private static final String TIME_LIKE = ".*(\\d:\\d\\d|\\d[-/.]\\d\\d?[-/.]\\d).*|\\d\\d? ?- ?\\d\\d?";

    private UnreadTimes() {}

    /** For a table in which no dates were found. */
    static void refuse(Sheet sheet, IntPredicate used, SeriesOptions options) {
        int value = options.column().map(sheet::require).orElse(-1);
        sheet.columns()
                .filter(i -> i != value && !used.test(i) && sheet.width() > 1)
                .filter(i -> looksLikeTimes(sheet, i)
                        || Sheet.key(sheet.header().cell(i)).matches("year|month|day"))
                .findFirst()
                .ifPresent(i -> {
                    throw sheet.error(
                            sheet.head().get(0),
                            "column " + Places.quote(sheet.label(i))
                                    + " seems to hold times, in a form that is not read."
                                    + " Write them in one column, as 2016-01-31 13:00, or set time-column = none and step.");
                });
        if (options.zone().isPresent()) {
            throw new InputException("zone is set, but " + sheet.name()
                    + " has no dates that could be read; name their column" + " with time-column, or remove zone.");
        }
    }

    /** For a table whose rows clash: the advice, if a further column divides their times. */
    static Optional<String> intervals(Sheet sheet, IntPredicate used) {
        return sheet.columns()
                .filter(i -> !used.test(i) && sheet.kinds().get(i) != Sheet.Kind.STAMP)
                .filter(i -> looksLikeTimes(sheet, i) || sheet.says(i, "period", "interval", "minute", "quarter"))
                .mapToObj(
                        i -> sheet.name() + " has several values for one time, and column "
                                + Places.quote(sheet.label(i))
                                + " seems to number intervals, which is not read. Give each row its own time, as 2016-01-31 13:15.")
                .findFirst();
    }

    private static boolean looksLikeTimes(Sheet sheet, int column) {
        return sheet.kinds().get(column) == Sheet.Kind.TEXT
                && sheet.head().get(0).cell(column).matches(TIME_LIKE);
    }
}
