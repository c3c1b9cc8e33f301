package org.tickwatt.plant;

/**
 * All that a battery remembers; its film and its positive electrode follow from these two. It is also the plant's
 * telemetry message.
 *
 * @param soc the negative electrode's mean stoichiometry
 * @param fade the share of the rated charge lost to the side reaction
 */
public record CellState(double soc, double fade) {
    /** The plant does not discharge below this level. */
    public static final double MIN_LEVEL = 0.1;
    /** The plant does not charge above this level. */
    public static final double MAX_LEVEL = 0.9;
    /** A battery retires at the end of the hour in which its fade reaches this. */
    public static final double END_OF_LIFE = 0.2;

    /** The state of charge as a share of the capacity that remains. */
    public double level() {
        return soc / (1 - fade);
    }
}
