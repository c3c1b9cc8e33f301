package org.tickwatt.market.protocol;

/**
 * What a product pays or costs for each MW and hour, at a perfect score.
 *
 * @param usdPerMwh against which offers are ranked
 * @param performanceUsdPerMwh comes on top, where performance is paid for
 */
public record Price(double usdPerMwh, double performanceUsdPerMwh) {
    /** Nothing is paid. */
    public static final Price ZERO = new Price(0, 0);

    /** Both parts. */
    public double totalUsdPerMwh() {
        return usdPerMwh + performanceUsdPerMwh;
    }
}
