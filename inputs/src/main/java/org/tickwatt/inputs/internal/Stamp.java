package org.tickwatt.inputs.internal;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date, a time or both, as written.
 *
 * @param millis of the day, which may pass 24 h; {@link #NO_TIME} for a date alone
 */
record Stamp(@Nullable Day day, long millis, @Nullable ZoneOffset offset) {
    static final long NO_TIME = -1;
    static final long DAY_MILLIS = 86_400_000;
    static final long HOUR_MILLIS = 3_600_000;
    static final LocalDate EXCEL_EPOCH = LocalDate.of(1899, 12, 30);

    private static final List<String> MONTHS =
            List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");
    private static final Map<String, Integer> ZONE_HOURS = Map.ofEntries(
            Map.entry("z", 0),
            Map.entry("utc", 0),
            Map.entry("gmt", 0),
            Map.entry("bst", 1),
            Map.entry("cet", 1),
            Map.entry("cest", 2),
            Map.entry("edt", -4),
            Map.entry("est", -5),
            Map.entry("cdt", -5),
            Map.entry("cst", -6),
            Map.entry("mdt", -6),
            Map.entry("mst", -7),
            Map.entry("pdt", -7),
            Map.entry("pst", -8));
    private static final Pattern FORM = Pattern.compile("(?:[a-z]{3,9},? )??"
            + "(?:(?<a>\\d{1,4}|[a-z]{3,9})(?<mark>[-/. ]) ?(?<b>\\d{1,2}|[a-z]{3,9})[-/., ] ?(?<c>\\d{1,4})(?:,? +|t|$))?"
            + "(?:(?<hour>\\d{1,5}):(?<minute>[0-5]\\d)(?::(?<second>[0-5]\\d(?:[.,]\\d{1,9})?))?"
            + " ?(?:(?<half>[ap])\\.?m\\.?)? ?(?<zone>[a-z]{1,4}|(?:utc|gmt)?[+-]\\d\\d(?::?\\d\\d)?)?)?");

    private static final Pattern INTERVAL =
            Pattern.compile("(\\d\\d?:\\d\\d)-\\d\\d?:\\d\\d|(.{1,30}:\\d\\d) - .{0,30}\\d:\\d\\d");

    /** If the order is not {@code known}, {@code first} and {@code second} may be month and day either way round. */
    record Day(int year, int first, int second, boolean known) {
        static Day of(LocalDate date) {
            return new Day(date.getYear(), date.getMonthValue(), date.getDayOfMonth(), true);
        }

        Optional<LocalDate> date(boolean dayFirst) {
            try {
                return Optional.of(
                        dayFirst && !known ? LocalDate.of(year, second, first) : LocalDate.of(year, first, second));
            } catch (DateTimeException e) {
                return Optional.empty();
            }
        }
    }

    /** An interval such as 08:00-09:00, or two whole stamps with a spaced dash between, gives its beginning. */
    static Optional<Stamp> parse(String cell) {
        Matcher interval = INTERVAL.matcher(cell);
        if (cell.indexOf('-') >= 0 && interval.matches()) {
            return single(interval.group(interval.group(1) != null ? 1 : 2));
        }
        return single(cell);
    }

    private static Optional<Stamp> single(String cell) {
        if (cell.length() < 4 || cell.length() > 60) {
            return Optional.empty();
        }
        Matcher form = FORM.matcher(
                cell.toLowerCase(Locale.ROOT).replace('\u202f', ' ').replace('\u00a0', ' '));
        if (!form.matches() || (form.group("a") == null && form.group("hour") == null)) {
            return Optional.empty();
        }
        Day day = form.group("a") == null ? null : day(form);
        String zone = form.group("zone");
        ZoneOffset offset = zone == null ? null : offset(zone).orElse(null);
        long millis = form.group("hour") == null ? NO_TIME : millis(form);
        boolean valid = (day == null) == (form.group("a") == null)
                && (offset == null) == (zone == null)
                && (form.group("half") == null || Integer.parseInt(form.group("hour")) <= 12)
                && (day == null || millis <= DAY_MILLIS);
        return valid ? Optional.of(new Stamp(day, millis, offset)) : Optional.empty();
    }

    /** A bare number that stands for a date: 20160131, with or without a time, Unix time, or Excel's days. */
    static Optional<Stamp> parseNumeric(String cell) {
        if (cell.matches("(19|20)\\d\\d[01]\\d[0-3]\\d([0-2]\\d[0-5]\\d[0-5]\\d)?")) {
            return parse(cell.replaceFirst("(....)(..)(..)", "$1-$2-$3 ")
                    .replaceFirst(" (..)(..)(..)", " $1:$2:$3")
                    .strip());
        }
        double number = Numbers.parse(cell.replace(',', '.'), Numbers.Mark.POINT);
        if (number >= 6e8 && number < 4e12) {
            long millis = Math.round(number < 4e9 ? 1000 * number : number);
            Day day = Day.of(LocalDate.ofEpochDay(millis / DAY_MILLIS));
            return Optional.of(new Stamp(day, millis % DAY_MILLIS, ZoneOffset.UTC));
        }
        if (number >= 30_000 && number < 70_000) {
            long seconds = Math.round(number * 86_400);
            return Optional.of(
                    new Stamp(Day.of(EXCEL_EPOCH.plusDays(seconds / 86_400)), seconds % 86_400 * 1000, null));
        }
        return Optional.empty();
    }

    static Optional<ZoneOffset> offset(String text) {
        String zone = text.toLowerCase(Locale.ROOT);
        Integer hours = ZONE_HOURS.get(zone);
        try {
            return Optional.of(
                    hours != null ? ZoneOffset.ofHours(hours) : ZoneOffset.of(zone.replaceFirst("^(utc|gmt)", "")));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    private static @Nullable Day day(Matcher form) {
        String a = form.group("a");
        String b = form.group("b");
        String c = form.group("c");
        if (a.length() == 4 && month(a) > 12) {
            return c.length() > 2 || month(b) < 1 ? null : new Day(month(a), month(b), Integer.parseInt(c), true);
        }
        if (c.length() % 2 != 0 || month(a) < 1 || month(b) < 1 || month(a) > 31) {
            return null;
        }
        int year = Integer.parseInt(c);
        year += c.length() == 4 ? 0 : year < 70 ? 2000 : 1900;
        if (Character.isLetter(a.charAt(0))) {
            return Character.isLetter(b.charAt(0)) ? null : new Day(year, month(a), month(b), true);
        }
        // Nobody writes the month first with points.
        boolean dayFirst = Character.isLetter(b.charAt(0)) || form.group("mark").equals(".");
        return dayFirst ? new Day(year, month(b), month(a), true) : new Day(year, month(a), month(b), false);
    }

    /** The number, or that of a month's name, or zero. */
    private static int month(String text) {
        return Character.isLetter(text.charAt(0)) ? MONTHS.indexOf(text.substring(0, 3)) + 1 : Integer.parseInt(text);
    }

    private static long millis(Matcher form) {
        long hour = Long.parseLong(form.group("hour"));
        if (form.group("half") != null) {
            hour = hour % 12 + (form.group("half").equals("p") ? 12 : 0);
        }
        String second = form.group("second");
        return hour * HOUR_MILLIS
                + Long.parseLong(form.group("minute")) * 60_000
                + (second == null ? 0 : Math.round(1000 * Double.parseDouble(second.replace(',', '.'))));
    }
}
