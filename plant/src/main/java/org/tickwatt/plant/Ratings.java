package org.tickwatt.plant;

/**
 * A battery's size.
 *
 * @param powerMw the largest band that it may offer
 */
public record Ratings(double energyMwh, double powerMw, double maxChargeMw, double maxDischargeMw) {}
