package org.tickwatt.inputs.internal.notation;

import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one cell as a {@link Stamp}. A regular expression took most of the time of reading a long file. */
final class StampScanner {
    private static final int MAX_CHARS = 90;
    private static final List<String> MARKS = List.of("a", "b", "x", "*", "dst");
    private static final List<String> JOINS = List.of("to", "bis", "tot", "till");
    /** The beginnings of each month's name in the languages of western Europe. */
    private static final List<Pattern> MONTHS = Stream.of(
                    "jan|jän|ene|gen",
                    "feb|f[eé]v",
                    "mar|mär|mrz|mrt|maa",
                    "apr|a[bv]r",
                    "ma[yijg]|mei",
                    "jun|juin|giu",
                    "jul|juil|lug",
                    "aug|ago|ao[uû]",
                    "se[pt]",
                    "o[cktu]t",
                    "nov",
                    "d[eéi]c|de[zs]")
            .map(Pattern::compile)
            .toList();

    private final String text;
    private final boolean dashJoins;
    private int at;

    private StampScanner(String text, boolean dashJoins) {
        this.text = text;
        this.dashJoins = dashJoins;
    }

    static @Nullable Stamp scan(String cell, boolean dashJoins) {
        if (cell.length() < 4 || cell.length() > MAX_CHARS) {
            return null;
        }
        StampScanner scanner = new StampScanner(cell, dashJoins);
        Stamp first = scanner.stamp(false);
        if (first == null || scanner.done()) {
            return first;
        }
        Stamp until = first.millis() != Stamp.NO_TIME && scanner.join() ? scanner.stamp(first.day() != null) : null;
        return until == null || until.millis() == Stamp.NO_TIME || !scanner.done()
                ? null
                : new Stamp(first.day(), first.millis(), first.offset(), first.mark(), until);
    }

    private @Nullable Stamp stamp(boolean afterDate) {
        int from = at;
        Day day = date();
        if (day == null) {
            at = from;
            if (word().length() >= 2) {
                // A weekday may come first.
                take('.');
                take(',');
                day = spaces() ? date() : null;
                if (day == null) {
                    return null;
                }
            } else {
                at = from;
            }
        }
        if (day != null) {
            if (done()) {
                return Stamp.of(day, Stamp.NO_TIME);
            }
            take(',');
            if (!spaces() && !take('T') && !take('t') && !take('_')) {
                return null;
            }
        }
        Stamp stamp = time(day, day != null || afterDate);
        return stamp == null || (day != null && stamp.millis() > Stamp.DAY_MILLIS) ? null : stamp;
    }

    private @Nullable Day date() {
        int from = at;
        int compact = number(8, 8);
        if (compact > 19_000_000 && compact < 21_000_000 && !done()) {
            return new Day(compact / 10_000, compact / 100 % 100, compact % 100, Day.Form.KNOWN);
        }
        at = from;
        boolean firstNamed = Character.isLetter(peek());
        int a = firstNamed ? month() : number(1, 4);
        boolean yearFirst = !firstNamed && at - from == 4;
        char mark = peek();
        if (a < 1 || !(take('-') || take('/') || take('.') || spaces())) {
            return null;
        }
        spaces();
        boolean secondNamed = Character.isLetter(peek());
        int b = secondNamed ? month() : number(1, 2);
        if (b < 1 || (firstNamed && secondNamed) || !(take('-') || take('/') || take('.') || take(',') || spaces())) {
            return null;
        }
        spaces();
        from = at;
        int c = number(1, yearFirst ? 2 : 4);
        if (yearFirst) {
            return c < 0 ? null : new Day(a, b, c, secondNamed ? Day.Form.KNOWN : Day.Form.YEAR_FIRST);
        }
        if (c < 0 || (at - from) % 2 != 0 || a > 31) {
            return null;
        }
        int year = at - from == 4 ? c : c + (c < 70 ? 2000 : 1900);
        if (firstNamed) {
            return new Day(year, a, b, Day.Form.KNOWN);
        }
        // Nobody writes the month first with points.
        return secondNamed || mark == '.'
                ? new Day(year, b, a, Day.Form.KNOWN)
                : new Day(year, a, b, Day.Form.YEAR_LAST);
    }

    private int month() {
        String name = word();
        for (int month = 0; month < MONTHS.size() && name.length() < 11; month++) {
            if (MONTHS.get(month).matcher(name).lookingAt()) {
                return month + 1;
            }
        }
        return -1;
    }

    /** After a date, the hour may stand alone. */
    private @Nullable Stamp time(@Nullable Day day, boolean afterDate) {
        long hour = number(1, 5);
        String mark = "";
        if ("ABab".indexOf(peek()) >= 0 && text.startsWith(":", at + 1)) {
            mark = word();
        }
        long millis = 0;
        boolean seconds = false;
        if (take(':') || take('h') || (afterDate && take('.'))) {
            int minute = number(2, 2);
            seconds = take(':') || (afterDate && take('.'));
            int second = seconds ? number(2, 2) : 0;
            if (minute < 0 || minute > 59 || second < 0 || second > 59) {
                return null;
            }
            millis = minute * Stamp.MINUTE_MILLIS + second * 1000L + (seconds ? fraction() : 0);
        } else if (!afterDate || hour > 24) {
            return null;
        }
        char half = half();
        if (hour < 0 || (half != 0 && hour > 12)) {
            return null;
        }
        hour = half == 0 ? hour : hour % 12 + (half == 'p' ? 12 : 0);
        return suffix(day, hour * Stamp.HOUR_MILLIS + millis, mark, dashJoins || (day == null && !seconds));
    }

    private long fraction() {
        if (!take('.') && !take(',')) {
            return 0;
        }
        int from = at;
        int digits = number(1, 9);
        return digits < 0 ? 0 : Math.round(digits * Math.pow(10, 3 - (at - from)));
    }

    /** The letter of AM or PM, or zero. */
    private char half() {
        int from = at;
        spaces();
        char letter = Character.toLowerCase(peek());
        if (letter == 'a' || letter == 'p') {
            at++;
            take('.');
            if (take('m') || take('M')) {
                take('.');
                return letter;
            }
        }
        at = from;
        return 0;
    }

    /** An offset, a zone's name or a mark; anything else is left for the caller. */
    private Stamp suffix(@Nullable Day day, long millis, String mark, boolean dashIsJoin) {
        int from = at;
        spaces();
        boolean bracket = take('(');
        int start = at;
        String name = take('*') ? "*" : word();
        int sign = at;
        if ((take('+') || (!(dashIsJoin && name.isEmpty()) && take('-'))) && number(1, 4) >= 0) {
            boolean minutes = !take(':') || number(2, 2) >= 0;
            at = minutes && (done() || " )/".indexOf(peek()) >= 0) ? at : sign;
        } else {
            at = sign;
        }
        String written = text.substring(start, at);
        ZoneOffset offset = written.isEmpty() ? null : Zones.offset(written).orElse(null);
        boolean marks = at == sign && MARKS.contains(name);
        if ((offset != null || marks || name.equals("uhr")) && (!bracket || take(')'))) {
            return new Stamp(day, millis, offset, marks ? name : mark, null);
        }
        at = from;
        return new Stamp(day, millis, null, mark, null);
    }

    private boolean join() {
        spaces();
        boolean joined =
                take('-') || take('\u2013') || take('\u2014') || take('/') || take('~') || JOINS.contains(word());
        spaces();
        return joined;
    }

    /** Negative unless so many digits follow. */
    private int number(int minDigits, int maxDigits) {
        int from = at;
        int value = 0;
        while (peek() >= '0' && peek() <= '9') {
            value = 10 * value + (text.charAt(at++) - '0');
        }
        return at - from < minDigits || at - from > maxDigits ? -1 : value;
    }

    private String word() {
        int from = at;
        while (Character.isLetter(peek())) {
            at++;
        }
        return at == from ? "" : text.substring(from, at).toLowerCase(Locale.ROOT);
    }

    private boolean spaces() {
        int from = at;
        while (peek() == ' ' || peek() == '\u00a0' || peek() == '\u202f') {
            at++;
        }
        return at > from;
    }

    private boolean take(char expected) {
        boolean found = peek() == expected;
        at += found ? 1 : 0;
        return found;
    }

    private char peek() {
        return done() ? 0 : text.charAt(at);
    }

    private boolean done() {
        return at >= text.length();
    }
}
