package org.tickwatt.inputs.internal.notation;

/**
 * How to read the dates that can be read in two ways.
 *
 * @param dayFirst where the year comes last
 * @param yearDayMonth where the year comes first
 */
public record DateOrder(boolean dayFirst, boolean yearDayMonth) {
    public static final DateOrder USUAL = new DateOrder(false, false);
    public static final DateOrder DAY_FIRST = new DateOrder(true, false);
    public static final DateOrder SWAPPED = new DateOrder(true, true);
}
