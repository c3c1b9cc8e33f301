package org.tickwatt.scenarios.internal.cli;

import java.util.Locale;

/** Numbers as the command line prints them. */
final class Figures {
    private Figures() {}

    /** With commas between thousands, and no sign on what rounds to zero. */
    static String fixed(double value, int decimals) {
        return String.format(Locale.ROOT, "%,." + decimals + "f", value).replaceFirst("^-(?=[0.]+$)", "");
    }
}
