package org.tickwatt.market;

import java.util.OptionalDouble;

/**
 * What the ISO paid and charged one resource for one hour.
 *
 * @param regulationUsdPerMw the clearing price, without any performance part
 * @param score empty if there was no award, or nothing was requested
 */
public record Settlement(
        String resource,
        Award award,
        double purchaseMw,
        double regulationUsdPerMw,
        double energyUsdPerMwh,
        double revenueUsd,
        double costUsd,
        OptionalDouble score) {}
