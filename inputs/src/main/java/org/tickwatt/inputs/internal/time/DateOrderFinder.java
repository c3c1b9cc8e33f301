package org.tickwatt.inputs.internal.time;

import java.time.LocalDate;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.tickwatt.inputs.internal.notation.DateOrder;
import org.tickwatt.inputs.internal.notation.Day;
import org.tickwatt.inputs.internal.notation.Stamp;
import org.tickwatt.inputs.internal.options.OperatorHabits;
import org.tickwatt.inputs.internal.options.SeriesOptions;
import org.tickwatt.inputs.internal.tables.Row;
import org.tickwatt.inputs.internal.tables.Sheet;
import org.tickwatt.settings.InputException;

/** Tells day from month by a date that works only one way, or by days that follow each other only one way. */
public final class DateOrderFinder {
    /** The evidence of the dates that have one form. */
    private static final class Tally {
        private final Set<Day> days = new HashSet<>();
        private final Set<Long> usual = new HashSet<>();
        private final Set<Long> swapped = new HashSet<>();
        private int votesForSwapped;
        private Optional<Boolean> isSwapped = Optional.empty();
        private Optional<String> doubt = Optional.empty();

        void see(Day day, Supplier<String> place) {
            Optional<LocalDate> one = day.date(DateOrder.USUAL);
            Optional<LocalDate> other = day.date(DateOrder.SWAPPED);
            if (one.isEmpty() || other.isEmpty()) {
                // One mistyped date does not outweigh the days that ISO's order has joined.
                boolean outweighed = day.form() == Day.Form.YEAR_FIRST && votesForSwapped < 0;
                isSwapped = Optional.of(other.isPresent() && !outweighed);
                return;
            }
            if (doubt.isEmpty() && !one.equals(other)) {
                doubt = Optional.of(place.get() + ": the date may be " + one.get() + " or " + other.get());
            }
            votesForSwapped += neighbours(swapped, other.get()) - neighbours(usual, one.get());
        }

        private static int neighbours(Set<Long> known, LocalDate date) {
            long day = date.toEpochDay();
            known.add(day);
            return (known.contains(day - 1) ? 1 : 0) + (known.contains(day + 1) ? 1 : 0);
        }
    }

    private final SeriesOptions options;
    private final Tally yearLast = new Tally();
    private final Tally yearFirst = new Tally();

    public DateOrderFinder(SeriesOptions options) {
        this.options = options;
        switch (options.dateOrder()) {
            case MDY, DMY -> yearLast.isSwapped = Optional.of(options.dateOrder() == SeriesOptions.Order.DMY);
            case YMD, YDM -> yearFirst.isSwapped = Optional.of(options.dateOrder() == SeriesOptions.Order.YDM);
            case AUTO -> {}
        }
    }

    /** Returns whether more dates of this table are wanted. */
    public boolean see(Day day, Supplier<String> place) {
        Tally tally = day.form() == Day.Form.YEAR_LAST ? yearLast : yearFirst;
        if (day.form() == Day.Form.KNOWN || tally.isSwapped.isPresent()) {
            return false;
        }
        if (tally.days.add(day)) {
            tally.see(day, place);
        }
        // A signal has many rows a day, and is seldom out of order.
        boolean enough = day.form() == Day.Form.YEAR_FIRST
                && tally.votesForSwapped < 0
                && !options.quantity().hourly();
        return tally.isSwapped.isEmpty() && !enough;
    }

    /** The order that the dates show. Only {@code dividedDays}, of several times each, are expected to follow each other. */
    public DateOrder order(OperatorHabits operator, boolean dividedDays, Consumer<String> warnings) {
        Optional<Boolean> dayFirst = yearLast.isSwapped.or(
                () -> yearLast.votesForSwapped == 0 ? operator.dayFirst() : Optional.of(yearLast.votesForSwapped > 0));
        if (dayFirst.isEmpty() && yearLast.doubt.isPresent()) {
            throw new InputException(yearLast.doubt.get() + "; set date-order = mdy or date-order = dmy.");
        }
        boolean inferred = yearFirst.isSwapped.isEmpty() && dividedDays && yearFirst.votesForSwapped > 0;
        if (inferred) {
            warnings.accept(
                    yearFirst.doubt.orElse("") + "; it is taken for the latter, as the days then follow each other."
                            + " Set date-order = ydm to confirm that, or date-order = ymd");
        }
        return new DateOrder(dayFirst.orElse(false), yearFirst.isSwapped.orElse(inferred));
    }

    /** By the local clock, in milliseconds from 1970. */
    public static long midnight(Day day, DateOrder order, Sheet sheet, Row row) {
        LocalDate date = day.date(order).orElse(null);
        if (date == null) {
            throw sheet.error(
                    row,
                    "there is no such date from 1900 to 2199"
                            + (day.form() == Day.Form.KNOWN
                                    ? "."
                                    : ", with the "
                                            + (day.swappedBy(order)
                                                    ? "day before the month."
                                                    : "month before the day.")));
        }
        return date.toEpochDay() * Stamp.DAY_MILLIS;
    }
}
