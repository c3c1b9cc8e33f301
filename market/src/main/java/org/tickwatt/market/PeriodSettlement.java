package org.tickwatt.market;

import java.util.OptionalDouble;

/**
 * What the ISO paid and charged one resource for a span in which neither its award nor the energy price changed.
 *
 * @param baselineMw the net purchase that was ordered, as a mean
 * @param prices what this resource's award is paid at a perfect score
 * @param score empty if there was no award, or nothing was requested
 * @param dayAheadMw its day-ahead position, positive to buy. A purchase counts in the cost, and a sale in the revenue.
 * @param dayAheadUsdPerMwh empty if there is no day-ahead market
 */
public record PeriodSettlement(
        String resource,
        long startMicros,
        long endMicros,
        Reserve award,
        Award.Basis basis,
        double baselineMw,
        ReservePrices prices,
        double energyUsdPerMwh,
        Revenue revenue,
        double costUsd,
        Flows flows,
        OptionalDouble score,
        Shortfall shortfall,
        double dayAheadMw,
        OptionalDouble dayAheadUsdPerMwh) {
    /** With no day-ahead market. */
    public PeriodSettlement(
            String resource,
            long startMicros,
            long endMicros,
            Reserve award,
            Award.Basis basis,
            double baselineMw,
            ReservePrices prices,
            double energyUsdPerMwh,
            Revenue revenue,
            double costUsd,
            Flows flows,
            OptionalDouble score,
            Shortfall shortfall) {
        this(
                resource,
                startMicros,
                endMicros,
                award,
                basis,
                baselineMw,
                prices,
                energyUsdPerMwh,
                revenue,
                costUsd,
                flows,
                score,
                shortfall,
                0,
                OptionalDouble.empty());
    }
}
