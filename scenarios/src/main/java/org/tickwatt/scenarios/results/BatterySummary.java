package org.tickwatt.scenarios.results;

import java.util.Map;
import java.util.OptionalDouble;
import org.tickwatt.plant.Limit;

/**
 * One battery over the whole run, as in {@code summary.json}.
 *
 * @param lifetimeDays the days operated
 * @param meanScore over the hours that have a score
 * @param curtailedByLimitMwh only the limits that bound
 * @param meanStateAgeSeconds of the telemetry that its solves began with
 */
public record BatterySummary(
        String name,
        double lifetimeDays,
        boolean retired,
        double revenueUsd,
        double costUsd,
        double cumulativeBandMw,
        double purchasedMwh,
        double fade,
        OptionalDouble meanScore,
        Map<Limit, Double> curtailedByLimitMwh,
        int lateOffers,
        int backedOffHours,
        int fallbackHours,
        boolean disqualified,
        OptionalDouble meanStateAgeSeconds) {

    /** Revenue less the cost of energy. The price of fade steers a controller, but is not paid. */
    public double profitUsd() {
        return revenueUsd - costUsd;
    }

    /** What was asked for and not delivered, in either direction. */
    public double curtailedMwh() {
        return curtailedByLimitMwh.values().stream()
                .mapToDouble(Double::doubleValue)
                .sum();
    }
}
