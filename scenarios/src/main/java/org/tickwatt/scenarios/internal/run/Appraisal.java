package org.tickwatt.scenarios.internal.run;

import java.util.OptionalDouble;
import org.tickwatt.market.Flows;
import org.tickwatt.scenarios.internal.model.Economics;

/** A battery's worth, from its hours' cash. Capital counts at an hour's start, and all else at its end. */
final class Appraisal {
    private final double discountRate;
    private final RateOfReturn rateOfReturn;
    private int hours;
    private int hoursSinceCapital;
    private double cashUsd;
    private double capitalUsd;
    private double presentUsd;
    private double presentCapitalUsd;
    private OptionalDouble paybackDays = OptionalDouble.empty();

    /** With {@code expectsCapital}, it keeps the hours' cash for {@link #irr}. */
    Appraisal(double discountRate, boolean expectsCapital) {
        rateOfReturn = new RateOfReturn(expectsCapital);
        this.discountRate = discountRate;
    }

    /** The outlay may be that of several batteries which earn together. */
    void addHour(double profitUsd, Economics.Outlay outlay) {
        if (outlay.capitalUsd() > 0) {
            capitalUsd += outlay.capitalUsd();
            presentCapitalUsd += outlay.capitalUsd() / growth();
        }
        hours++;
        double usd = profitUsd - outlay.runningUsd();
        cashUsd += usd;
        presentUsd += usd / growth();
        if (capitalUsd > 0) {
            hoursSinceCapital++;
        }
        rateOfReturn.addHour(outlay.capitalUsd(), usd);
        if (cashUsd < capitalUsd) {
            paybackDays = OptionalDouble.empty();
        } else if (paybackDays.isEmpty() && capitalUsd > 0) {
            paybackDays = OptionalDouble.of(hoursSinceCapital / 24.0);
        }
    }

    private double growth() {
        return StrictMath.pow(1 + discountRate, (double) hours / Economics.HOURS_A_YEAR);
    }

    /** At the start of the run. */
    double npvUsd() {
        return presentUsd - presentCapitalUsd;
    }

    /** From the first capital until the cash last rose to all of it; empty while it is below. */
    OptionalDouble paybackDays() {
        return paybackDays;
    }

    OptionalDouble irr() {
        return capitalUsd > 0 ? rateOfReturn.solve() : OptionalDouble.empty();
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
