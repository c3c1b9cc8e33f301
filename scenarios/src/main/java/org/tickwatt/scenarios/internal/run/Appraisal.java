package org.tickwatt.scenarios.internal.run;

import java.util.OptionalDouble;
import org.tickwatt.market.Flows;
import org.tickwatt.scenarios.internal.model.Economics;

/** A battery's worth, from its hours' cash. Each hour's, less its part of the yearly cost, counts at its end. */
final class Appraisal {
    private final Economics economics;
    private int hours;
    private double cashUsd;
    private double presentUsd;
    private OptionalDouble paybackDays;

    Appraisal(Economics economics) {
        this.economics = economics;
        paybackDays = OptionalDouble.empty();
    }

    void addHour(double profitUsd) {
        double usd = profitUsd - economics.yearlyCostUsd() / Economics.HOURS_A_YEAR;
        hours++;
        cashUsd += usd;
        presentUsd += usd / StrictMath.pow(1 + economics.discountRate(), (double) hours / Economics.HOURS_A_YEAR);
        if (cashUsd < economics.capitalUsd()) {
            paybackDays = OptionalDouble.empty();
        } else if (paybackDays.isEmpty() && economics.capitalUsd() > 0) {
            paybackDays = OptionalDouble.of(hours / 24.0);
        }
    }

    double npvUsd() {
        return presentUsd - economics.capitalUsd();
    }

    /** When the cash last rose to the capital; empty while it is below. */
    OptionalDouble paybackDays() {
        return paybackDays;
    }

    /**
     * The square of the one-way efficiency η that balances the books: η × charged − discharged / η is the gain in stored
     * energy. Empty unless energy went both ways.
     */
    static OptionalDouble roundTripEfficiency(Flows flows, double gainedMwh) {
        double charged = flows.chargedMwh();
        double discharged = flows.dischargedMwh();
        if (Math.min(charged, discharged) <= 1e-6 * Math.max(charged, discharged)) {
            return OptionalDouble.empty();
        }
        double oneWay = (gainedMwh + Math.sqrt(gainedMwh * gainedMwh + 4 * charged * discharged)) / (2 * charged);
        return OptionalDouble.of(oneWay * oneWay);
    }
}
