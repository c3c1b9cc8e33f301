package org.tickwatt.inputs.internal.notation;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date, a time or both, as written.
 *
 * @param millis of the day, which may pass 24 h; {@link #NO_TIME} for a date alone
 * @param mark what tells the passes of the repeated hour apart, as the star in {@code 02*}; else empty
 * @param until the end, if the cell states a whole interval
 */
public record Stamp(
        @Nullable Day day,
        long millis,
        @Nullable ZoneOffset offset,
        String mark,
        @Nullable Stamp until) {
    public static final long NO_TIME = -1;
    public static final long MINUTE_MILLIS = 60_000;
    public static final long HOUR_MILLIS = 3_600_000;
    public static final long DAY_MILLIS = 86_400_000;
    public static final LocalDate EXCEL_EPOCH = LocalDate.of(1899, 12, 30);

    private static final Pattern COMPACT = Pattern.compile(
            "((?:19|20)\\d\\d)([01]\\d)([0-3]\\d)(?:[T _]?([0-2]\\d)(?::?([0-5]\\d)(?::?([0-5]\\d))?)?(Z?))?");

    private static final Pattern TIME_LIKE =
            Pattern.compile(".*(\\d:\\d\\d|\\d[-/.]\\d\\d?[-/.]\\d).*|\\d\\d? ?- ?\\d\\d?");

    /** Whether a cell has the look of a date, a time or a span of hours, in a known form or not. */
    public static boolean resembles(String cell) {
        return TIME_LIKE.matcher(cell).matches();
    }

    public static Stamp of(@Nullable Day day, long millis) {
        return new Stamp(day, millis, null, "", null);
    }

    public static Optional<Stamp> parse(String cell) {
        Stamp stamp = StampScanner.scan(cell, false);
        boolean mayBeCompact = stamp == null && cell.length() > 10 && !Character.isDigit(cell.charAt(8));
        return mayBeCompact ? compact(cell) : Optional.ofNullable(stamp);
    }

    /** As {@link #parse}, but {@code 2016-01-31 08:00-09:00} is an interval, and not a time with its offset. */
    public static Optional<Stamp> parseInterval(String cell) {
        return Optional.ofNullable(StampScanner.scan(cell, true));
    }

    /**
     * A bare number that stands for a date: 20160131, with or without a time, Unix time, or Excel's days.
     *
     * @param grainMillis to which Excel's days are rounded, as they are seldom written exactly
     */
    public static Optional<Stamp> parseNumeric(String cell, long grainMillis) {
        Optional<Stamp> compact = cell.startsWith("20") || cell.startsWith("19") ? compact(cell) : Optional.empty();
        if (compact.isPresent()) {
            return compact;
        }
        double number = Numbers.parse(cell.replace(',', '.'), Numbers.Mark.POINT);
        if (number >= 6e8 && number < 4e12) {
            long millis = Math.round(number < 4e9 ? 1000 * number : number);
            Day day = Day.of(LocalDate.ofEpochDay(millis / DAY_MILLIS));
            return Optional.of(new Stamp(day, millis % DAY_MILLIS, ZoneOffset.UTC, "", null));
        }
        if (number >= 30_000 && number < 70_000) {
            long millis = Math.round(number * ((double) DAY_MILLIS / (double) grainMillis)) * grainMillis;
            return Optional.of(of(Day.of(EXCEL_EPOCH.plusDays(millis / DAY_MILLIS)), millis % DAY_MILLIS));
        }
        return Optional.empty();
    }

    private static Optional<Stamp> compact(String cell) {
        Matcher form = COMPACT.matcher(cell);
        if (!form.matches()) {
            return Optional.empty();
        }
        String time = form.group(4) == null
                ? ""
                : " " + form.group(4) + ":" + Objects.requireNonNullElse(form.group(5), "00") + ":"
                        + Objects.requireNonNullElse(form.group(6), "00") + form.group(7);
        return Optional.ofNullable(
                StampScanner.scan(form.group(1) + "-" + form.group(2) + "-" + form.group(3) + time, false));
    }
}
