package org.tickwatt.cells.internal.physics;

/**
 * One step of y' = u − y/τ with a constant input u, for z = step/τ. The exponential is one over its series, which is
 * within 0.002 of it, smooth, and stable at any step.
 *
 * @param kept the share of y that is left at the end
 * @param mean the mean share that is left; also the share of the step's input that is there at the end
 * @param meanInput the mean share of the step's input that is there
 */
record Decay(double kept, double mean, double meanInput) {
    private static final double FLOOR = 1e-80;

    /** What decays through a long rest would become subnormal, and then slow every step down. */
    static double flushToZero(double value) {
        return (value + FLOOR) - FLOOR;
    }

    static Decay of(double z) {
        double square = z * z;
        double second = (0.5 + z * (1.0 / 6)) + square * ((1.0 / 24 + z * (1.0 / 120)) + square * (1.0 / 720));
        double first = 1 + z * second;
        double kept = 1 / (1 + z + square * second);
        return new Decay(kept, first * kept, (first - second) * kept);
    }

    /** The weight of a step's end that makes the θ method exact for this lag: a half if short, and 1 if long. */
    double implicitness() {
        return meanInput / mean;
    }
}
