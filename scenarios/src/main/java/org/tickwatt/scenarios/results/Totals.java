package org.tickwatt.scenarios.results;

import java.util.OptionalDouble;
import org.tickwatt.market.Flows;
import org.tickwatt.market.Revenue;

/**
 * One battery's money and energy over the whole run.
 *
 * @param shortPeriods in how many periods it could not have backed its award
 * @param fullCycles the energy discharged over the rated energy; NaN for a participant of one's own
 * @param roundTripEfficiency at the meter, corrected for the change in stored energy; empty unless energy went both ways
 * @param npvUsd of the hours that were run, less the capital
 * @param paybackDays from its installation until the undiscounted cash last rose to the capital; empty if it ends
 *     below, or there is none
 * @param irr the discount rate at which the net present value is zero; empty if there is none, or no capital
 * @param wearOutsideRange the share of the run's fade that arose where its ageing law was not fitted; empty without a law
 */
public record Totals(
        String battery,
        Revenue revenue,
        Flows flows,
        int shortPeriods,
        double fullCycles,
        OptionalDouble roundTripEfficiency,
        double npvUsd,
        OptionalDouble paybackDays,
        OptionalDouble irr,
        OptionalDouble wearOutsideRange) {

    /** With no rate of return, and no ageing law. */
    public Totals(
            String battery,
            Revenue revenue,
            Flows flows,
            int shortPeriods,
            double fullCycles,
            OptionalDouble roundTripEfficiency,
            double npvUsd,
            OptionalDouble paybackDays) {
        this(
                battery,
                revenue,
                flows,
                shortPeriods,
                fullCycles,
                roundTripEfficiency,
                npvUsd,
                paybackDays,
                OptionalDouble.empty(),
                OptionalDouble.empty());
    }
}
