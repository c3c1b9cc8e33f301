package org.tickwatt.market;

import java.util.OptionalDouble;

/**
 * The whole market in one hour.
 *
 * @param requirementMw empty unless there is an auction
 * @param recordedUsdPerMw the price at which the rest of the market supplies any amount
 * @param awardedMw to the simulated resources, less any award that a retirement made void
 */
public record Clearing(
        int hour,
        OptionalDouble requirementMw,
        double offeredMw,
        double awardedMw,
        double recordedUsdPerMw,
        double clearingUsdPerMw,
        double performanceUsdPerMw,
        double mileageRatio,
        double energyUsdPerMwh,
        double signalMileage) {}
