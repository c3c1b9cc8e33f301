package org.tickwatt.scenarios.internal.cli;

import java.util.Locale;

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

    /** With commas between thousands, and no sign on what rounds to zero. */
    static String fixed(double value, int decimals) {
        return String.format(Locale.ROOT, "%,." + decimals + "f", value).replaceFirst("^-(?=[0.]+$)", "");
    }
}
