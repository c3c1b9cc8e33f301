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
 * @param paybackDays when the undiscounted cash last rose to the capital; empty if it ends below, or there is none
 */
public record Totals(
        String battery,
        Revenue revenue,
        Flows flows,
        int shortPeriods,
        double fullCycles,
        OptionalDouble roundTripEfficiency,
        double npvUsd,
        OptionalDouble paybackDays) {}
