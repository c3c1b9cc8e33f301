package org.tickwatt.plant;

/**
 * A summary of a battery's state, and its telemetry.
 *
 * @param soc the charge, as a share of what the new battery holds
 * @param fade the share of the rated charge lost to ageing
 */
public record CellState(double soc, double fade) {
    /** The lowest level, unless {@code levels} sets another. */
    public static final double MIN_LEVEL = 0.1;
    /** The highest level, unless {@code levels} sets another. */
    public static final double MAX_LEVEL = 0.9;
    /** A battery retires at the end of the hour in which its fade reaches this, unless {@code end-of-life} sets another. */
    public static final double END_OF_LIFE = 0.2;

    /** The state of charge as a share of the capacity that remains. */
    public double level() {
        return soc / (1 - fade);
    }
}
