package org.tickwatt.scenarios.internal.files;

import java.math.BigDecimal;
import java.math.MathContext;

/** Writes numbers to a number of significant digits, without trailing zeros. A life's results have half a million. */
public final class Digits {
    private static final double[] POWERS_OF_TEN = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };
    private static final int MAX_DIGITS = 10;
    /** Scaling errs by at most 2e-6 of the last digit, so only a number this near to a tie may round the wrong way. */
    private static final double DOUBT = 1e-5;

    private Digits() {}

    /** The definition, in exact arithmetic. */
    public static BigDecimal rounded(double value, int digits) {
        return new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    }

    /** The plain string of {@link #rounded}, several times sooner. */
    public static String plain(double value, int digits) {
        double size = Math.abs(value);
        if (digits > MAX_DIGITS || !(size >= 1e-10 && size < 1e15)) {
            return rounded(value, digits).toPlainString();
        }
        // The binary exponent puts the decimal one within one of its place; 1233 / 4096 is the logarithm of 2.
        int decimals = digits - 1 - ((Math.getExponent(size) * 1233) >> 12);
        if (scaled(size, decimals) >= POWERS_OF_TEN[digits]) {
            decimals--;
        }
        double scaled = scaled(size, decimals);
        long whole = (long) (scaled + 0.5);
        if (Math.abs(scaled - (double) whole) > 0.5 - DOUBT) {
            return rounded(value, digits).toPlainString();
        }
        return write(value < 0, whole, decimals);
    }

    private static double scaled(double size, int decimals) {
        return decimals >= 0 ? size * POWERS_OF_TEN[decimals] : size / POWERS_OF_TEN[-decimals];
    }

    private static String write(boolean negative, long whole, int decimals) {
        char[] text = new char[24];
        int start = text.length;
        long left = whole;
        for (int zero = decimals; zero < 0; zero++) {
            text[--start] = '0';
        }
        for (int place = decimals; place >= 0 || left > 0; place--) {
            if (place == 0 && start < text.length) {
                text[--start] = '.';
            }
            int digit = (int) (left % 10);
            left /= 10;
            if (digit != 0 || place <= 0 || start < text.length) {
                text[--start] = (char) ('0' + digit);
            }
        }
        if (negative) {
            text[--start] = '-';
        }
        return new String(text, start, text.length - start);
    }
}
