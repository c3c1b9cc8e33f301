package org.tickwatt.scenarios.internal.cli;

import java.util.Locale;
import org.tickwatt.scenarios.internal.model.Economics;

/** Numbers as the command line prints them. */
final class Figures {
    private Figures() {}

    /** What stands beside an amount of money in a heading. */
    static String unit(String currency) {
        return currency.equals("USD") ? "$" : currency;
    }

    static String money(double amount, String currency) {
        return currency.equals("USD") ? "$" + fixed(amount, 0) : fixed(amount, 0) + " " + currency;
    }

    /** A length of the run, in the words that the report has for it. */
    static String span(int hours) {
        if (hours >= Economics.HOURS_A_YEAR) {
            return count((double) hours / Economics.HOURS_A_YEAR, "year");
        }
        return hours >= 48 ? count(hours / 24.0, "day") : count(hours, "hour");
    }

    private static String count(double number, String unit) {
        String text = fixed(number, 1).replace(".0", "");
        return text + " " + unit + (text.equals("1") ? "" : "s");
    }

    /** With commas between thousands, and no sign on what rounds to zero. */
    static String fixed(double value, int decimals) {
        return String.format(Locale.ROOT, "%,." + decimals + "f", value).replaceFirst("^-(?=[0.]+$)", "");
    }
}
