package org.tickwatt.market;

/**
 * Revenue by product.
 *
 * @param reserveUsd all that the awards earned; the next three are parts of it
 * @param upUsd zero, as is {@code downUsd}, unless the directions are awarded apart
 * @param energyUsd for energy sold; negative at a negative price
 */
public record Revenue(double reserveUsd, double upUsd, double downUsd, double performanceUsd, double energyUsd) {
    /** Nothing earned. */
    public static final Revenue ZERO = new Revenue(0, 0, 0, 0, 0);

    /** For reserves and energy. */
    public double totalUsd() {
        return reserveUsd + energyUsd;
    }

    /** What the awards earned without the performance part. */
    public double capabilityUsd() {
        return reserveUsd - performanceUsd;
    }

    /** Product by product. */
    public Revenue plus(Revenue other) {
        return new Revenue(
                reserveUsd + other.reserveUsd,
                upUsd + other.upUsd,
                downUsd + other.downUsd,
                performanceUsd + other.performanceUsd,
                energyUsd + other.energyUsd);
    }
}
