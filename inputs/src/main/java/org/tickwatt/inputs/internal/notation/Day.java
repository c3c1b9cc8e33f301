package org.tickwatt.inputs.internal.notation;

import java.time.LocalDate;
import java.time.Month;
import java.time.chrono.IsoChronology;
import java.util.Optional;

/** A date as written. Unless its form is {@code KNOWN}, the two numbers may be month and day either way round. */
public record Day(int year, int first, int second, Form form) {
    public enum Form {
        KNOWN,
        YEAR_FIRST,
        YEAR_LAST
    }

    public static Day of(LocalDate date) {
        return new Day(date.getYear(), date.getMonthValue(), date.getDayOfMonth(), Form.KNOWN);
    }

    public boolean swappedBy(DateOrder order) {
        return form == Form.YEAR_LAST ? order.dayFirst() : form == Form.YEAR_FIRST && order.yearDayMonth();
    }

    /** Empty unless there is such a date from 1900 to 2199. */
    public Optional<LocalDate> date(DateOrder order) {
        int month = swappedBy(order) ? second : first;
        int day = swappedBy(order) ? first : second;
        boolean exists = year >= 1900
                && year < 2200
                && month >= 1
                && month <= 12
                && day >= 1
                && day <= Month.of(month).length(IsoChronology.INSTANCE.isLeapYear(year));
        return exists ? Optional.of(LocalDate.of(year, month, day)) : Optional.empty();
    }
}
