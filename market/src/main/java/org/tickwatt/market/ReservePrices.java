package org.tickwatt.market;

/**
 * What a block pays for each MW and hour, at a perfect score.
 *
 * @param bandUsdPerMw zero if the directions are awarded apart
 * @param upUsdPerMw zero, as is {@code downUsdPerMw}, unless they are
 * @param performanceUsdPerMw for each MW of band: the mileage ratio times the performance price, if that is paid
 */
public record ReservePrices(double bandUsdPerMw, double upUsdPerMw, double downUsdPerMw, double performanceUsdPerMw) {
    /** Nothing is paid. */
    public static final ReservePrices ZERO = new ReservePrices(0, 0, 0, 0);

    /** For one MW in both directions, without the performance part. */
    public double capabilityUsdPerMw() {
        return bandUsdPerMw + upUsdPerMw + downUsdPerMw;
    }

    /** The whole pay for an hour of a reserve. */
    public double usdPerHour(Reserve reserve) {
        return reserve.bandMw() * (bandUsdPerMw + performanceUsdPerMw)
                + reserve.upMw() * upUsdPerMw
                + reserve.downMw() * downUsdPerMw;
    }
}
