package org.tickwatt.scenarios.internal.model;

import org.tickwatt.inputs.internal.Places;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** What a battery costs its owner, beside its energy. The discount rate is a share for each year of 8760 hours. */
public record Economics(double capitalUsd, double yearlyCostUsd, double discountRate) {
    public static final int HOURS_A_YEAR = 8760;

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
