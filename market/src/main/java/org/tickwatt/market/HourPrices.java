package org.tickwatt.market;

/**
 * What an hour pays and costs.
 *
 * @param regulationUsdPerMw the pay for one MW of band at a perfect score, with any performance part
 */
public record HourPrices(double regulationUsdPerMw, double energyUsdPerMwh) {}
