package org.tickwatt.inputs.internal;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tickwatt.settings.InputException;

/** Tells day from month by a date that works only one way, or by neighbours that are a day apart only one way. */
final class DateOrderFinder {
    private Stamp.@Nullable Day previous;
    private @Nullable String doubt;
    private @Nullable Boolean dayFirst;
    private int votesForDayFirst;

    private DateOrderFinder() {}

    static boolean dayFirst(List<Layout> layouts, SeriesOptions.DateOrder given) {
        if (given != SeriesOptions.DateOrder.AUTO) {
            return given == SeriesOptions.DateOrder.DMY;
        }
        DateOrderFinder finder = new DateOrderFinder();
        for (Layout layout : layouts) {
            if (finder.dayFirst == null) {
                layout.dates((day, line) -> finder.see(day, layout.sheet().name() + ":" + line));
            }
        }
        boolean undecided = finder.dayFirst == null && finder.votesForDayFirst == 0;
        if (undecided && finder.doubt != null && !layouts.get(0).knownMonthFirst()) {
            throw new InputException(finder.doubt + "; set date-order = mdy or date-order = dmy.");
        }
        return finder.dayFirst != null ? finder.dayFirst : finder.votesForDayFirst > 0;
    }

    /** Returns whether more dates are wanted. */
    private boolean see(Stamp.Day day, String place) {
        if (day.known()) {
            return false;
        }
        Optional<LocalDate> monthFirst = day.date(false);
        Optional<LocalDate> swapped = day.date(true);
        if (monthFirst.isEmpty() || swapped.isEmpty()) {
            dayFirst = swapped.isPresent();
            return false;
        }
        if (doubt == null && !monthFirst.equals(swapped)) {
            doubt = place + ": the date may be " + monthFirst.get() + " or " + swapped.get();
        }
        if (previous != null && !previous.equals(day)) {
            votesForDayFirst += (adjacent(previous, day, true) ? 1 : 0) - (adjacent(previous, day, false) ? 1 : 0);
        }
        previous = day;
        return true;
    }

    private static boolean adjacent(Stamp.Day one, Stamp.Day other, boolean dayFirst) {
        return Math.abs(one.date(dayFirst).orElseThrow().toEpochDay()
                        - other.date(dayFirst).orElseThrow().toEpochDay())
                == 1;
    }
}
