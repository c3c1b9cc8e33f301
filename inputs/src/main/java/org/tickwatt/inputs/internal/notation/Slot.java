package org.tickwatt.inputs.internal.notation;

import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A numbered part of a day, as in {@code 7}, {@code HE 02X}, {@code Hour 3B Q1}, {@code 25:00} or {@code POS_096}; or a
 * block of hours, as in {@code NEG_00_04}.
 *
 * @param prefix the letters before the number, which may name a series
 * @param last the hour that ends a block, or {@link #NONE}
 * @param quarter of the hour, from 1, or {@link #NONE}
 * @param mark what tells the passes of the repeated hour apart, or empty
 */
public record Slot(String prefix, int number, int last, int quarter, String mark) {
    public static final int NONE = -1;

    private static final int MAX_CHARS = 40;
    private static final Pattern FORM = Pattern.compile(
            "(?:(\\p{L}[\\p{L}_ ]*?)[ _.-]*)?(\\d{1,4})(?:[.,]0+|(?::00){1,2}|h)? ?\\(?([abx*]|dst)?\\)?"
                    + "(?: ?[-_\u2013] ?(?:he?)?(\\d{1,2})h? ?([abx*])?|[ _]?q([1-4]))?(?: ?uhr)?",
            Pattern.CASE_INSENSITIVE);

    public static Optional<Slot> parse(String cell) {
        if (cell.isEmpty() || cell.length() > MAX_CHARS) {
            return Optional.empty();
        }
        int digits = 0;
        while (digits < cell.length() && cell.charAt(digits) >= '0' && cell.charAt(digits) <= '9') {
            digits++;
        }
        if (digits > 0
                && digits < 5
                && (digits == cell.length() || cell.substring(digits).equals(":00"))) {
            return Optional.of(new Slot("", Integer.parseInt(cell, 0, digits, 10), NONE, NONE, ""));
        }
        boolean decimals = digits > 0 && ".,".indexOf(cell.charAt(Math.min(digits, cell.length() - 1))) >= 0;
        if (cell.charAt(0) == '-' || (decimals && !cell.endsWith("0"))) {
            return Optional.empty();
        }
        Matcher form = FORM.matcher(cell.replace('\u00a0', ' '));
        if (!form.matches()) {
            return Optional.empty();
        }
        String mark = form.group(3) != null ? form.group(3) : Objects.requireNonNullElse(form.group(5), "");
        return Optional.of(new Slot(
                Objects.requireNonNullElse(form.group(1), ""),
                Integer.parseInt(form.group(2)),
                form.group(4) == null ? NONE : Integer.parseInt(form.group(4)),
                form.group(6) == null ? NONE : Integer.parseInt(form.group(6)),
                mark.toLowerCase(Locale.ROOT)));
    }

    public boolean isBlock() {
        return last != NONE && last <= 24 && number <= 24;
    }
}
