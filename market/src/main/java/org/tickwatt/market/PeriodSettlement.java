package org.tickwatt.market;

import java.util.OptionalDouble;

/**
 * What the ISO paid and charged one resource for a span in which neither its award nor the energy price changed.
 *
 * @param baselineMw the net purchase that was ordered, as a mean
 * @param prices what this resource's award is paid at a perfect score
 * @param score empty if there was no award, or nothing was requested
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
        Shortfall shortfall) {}
