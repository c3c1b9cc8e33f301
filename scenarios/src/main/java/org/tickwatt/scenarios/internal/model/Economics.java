package org.tickwatt.scenarios.internal.model;

import org.tickwatt.inputs.internal.Places;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/**
 * What a battery costs its owner, beside its energy.
 *
 * @param discountRate a share for each year of 8760 hours
 * @param installedHours from the start of the run, when the capital is paid and the yearly cost begins
 */
public record Economics(double capitalUsd, double yearlyCostUsd, double discountRate, int installedHours) {
    public static final int HOURS_A_YEAR = 8760;

    /** What an hour costs: capital at its start, and the running cost at its end. */
    public record Outlay(double capitalUsd, double runningUsd) {
        public static final Outlay NONE = new Outlay(0, 0);

        public Outlay plus(Outlay other) {
            return new Outlay(capitalUsd + other.capitalUsd, runningUsd + other.runningUsd);
        }
    }

    /** Installed at the start. */
    public Economics(double capitalUsd, double yearlyCostUsd, double discountRate) {
        this(capitalUsd, yearlyCostUsd, discountRate, 0);
    }

    public boolean isGiven() {
        return capitalUsd != 0 || yearlyCostUsd != 0 || discountRate != 0;
    }

    public Outlay outlay(int hour) {
        return new Outlay(
                hour == installedHours ? capitalUsd : 0, hour < installedHours ? 0 : yearlyCostUsd / HOURS_A_YEAR);
    }

    static Economics read(Settings settings) {
        double rate = settings.number("discount-rate", 0, Range.between(-0.5, Double.POSITIVE_INFINITY));
        if (rate > 1) {
            throw settings.error(
                    "discount-rate",
                    "is a share and cannot pass 1; write " + Places.number(rate) + "% as " + Places.number(rate / 100)
                            + ".");
        }
        return new Economics(
                settings.number("capital", 0, Range.NOT_NEGATIVE),
                settings.number("yearly-cost", 0, Range.NOT_NEGATIVE),
                rate);
    }
}
