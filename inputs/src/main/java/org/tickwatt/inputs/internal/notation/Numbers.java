package org.tickwatt.inputs.internal.notation;

import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers as spreadsheets write them: either decimal mark, grouped thousands, currency signs and brackets. */
public final class Numbers {
    public enum Mark {
        AUTO,
        POINT,
        COMMA
    }

    private static final Set<String> MISSING =
            Set.of("", "-", "--", "?", "na", "n/a", "n/e", "#n/a", "nan", "null", "none", "missing");
    private static final Pattern DECORATION = Pattern.compile("\\p{Sc}|^'|^=|\"|USD|EUR|GBP|CHF|US(?=\\$)");
    private static final Pattern SPACES = Pattern.compile("[\\p{Z}'\u2019]");
    private static final Pattern POINT = grammar(",", "\\.");
    private static final Pattern COMMA = grammar(".", ",");
    private static final Pattern EXPONENT = Pattern.compile("[+-]?\\d+\\.\\d+[eE][+-]?\\d+");
    private static final double[] POWERS_OF_TEN = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };
    private static final int MAX_CHARS = 64;

    private Numbers() {}

    private static Pattern grammar(String group, String mark) {
        return Pattern.compile("(?<sign>[+-]?) ?(?<whole>[1-9]\\d{0,2}(?:[ " + group + "]\\d{3})+|\\d*)(?:" + mark
                + "(?<part>\\d*))?(?<exponent>[eE][+-]?\\d{1,3})? ?(?<percent>%?)");
    }

    public static boolean isMissing(String cell) {
        return cell.length() < 8 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    public static boolean isNumber(String cell) {
        return !Double.isNaN(parse(cell, Mark.POINT)) || !Double.isNaN(parse(cell, Mark.COMMA));
    }

    /** NaN unless the cell is a finite number. */
    public static double parse(String cell, Mark mark) {
        // Workbooks' numbers end in E0, and have a point whatever the mark.
        double plain = cell.endsWith("E0") && cell.indexOf('.') > 0
                ? plain(cell.substring(0, cell.length() - 2), '.')
                : plain(cell, mark == Mark.COMMA ? ',' : '.');
        if (!Double.isNaN(plain) || cell.length() > MAX_CHARS) {
            return plain;
        }
        double value = EXPONENT.matcher(cell).matches() ? Double.parseDouble(cell) : decorated(cell, mark);
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /** Up to 15 digits divide exactly, and several times faster than {@code parseDouble}. */
    private static double plain(String cell, char mark) {
        boolean negative = cell.startsWith("-");
        long digits = 0;
        int count = 0;
        int decimals = -1;
        for (int i = negative ? 1 : 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c >= '0' && c <= '9' && count < 15) {
                digits = 10 * digits + (c - '0');
                count++;
                decimals += decimals >= 0 ? 1 : 0;
            } else if (c == mark && decimals < 0) {
                decimals = 0;
            } else {
                return Double.NaN;
            }
        }
        return count == 0 ? Double.NaN : (double) (negative ? -digits : digits) / POWERS_OF_TEN[Math.max(0, decimals)];
    }

    private static double decorated(String cell, Mark mark) {
        String bare = SPACES.matcher(DECORATION.matcher(cell).replaceAll(""))
                .replaceAll(" ")
                .replace('\u2212', '-')
                .replace('\u2013', '-')
                .strip();
        if (bare.startsWith("(") && bare.endsWith(")")) {
            bare = "-" + bare.substring(1, bare.length() - 1).strip();
        } else if (bare.endsWith("-")) {
            bare = "-" + bare.substring(0, bare.length() - 1);
        }
        Matcher number = (mark == Mark.COMMA ? COMMA : POINT).matcher(bare);
        if (!number.matches()) {
            return Double.NaN;
        }
        String digits = number.group("whole").replaceAll("\\D", "") + "."
                + Objects.requireNonNullElse(number.group("part"), "");
        if (digits.equals(".")) {
            return Double.NaN;
        }
        double value = Double.parseDouble(
                number.group("sign") + digits + Objects.requireNonNullElse(number.group("exponent"), ""));
        return number.group("percent").isEmpty() ? value : value / 100;
    }
}
