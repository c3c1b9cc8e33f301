package org.tickwatt.scenarios.results;

import org.tickwatt.market.Flows;
import org.tickwatt.market.Revenue;

/**
 * One battery's money and energy over the whole run.
 *
 * @param shortPeriods in how many periods it could not have backed its award
 */
public record Totals(String battery, Revenue revenue, Flows flows, int shortPeriods) {}
