package org.tickwatt.market;

/**
 * One area of a grid, at an instant.
 *
 * @param errorHz its frequency less the nominal one
 * @param exportsMw what its ties carry out of it, beyond their schedule
 */
public record AreaState(double errorHz, double exportsMw) {
    /** At the nominal frequency, as every area starts. */
    public static final AreaState BALANCED = new AreaState(0, 0);
}
