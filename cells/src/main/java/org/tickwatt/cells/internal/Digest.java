package org.tickwatt.cells.internal;

/**
 * A long run of values in few, longer steps. Each block of the run becomes two steps with its mean, its variance and the
 * sign of its trend, so a cell ends a block nearly where the run would leave it, with nearly the same losses and fade.
 */
public final class Digest {
    private static final double LONGEST_SECONDS = 20;

    public final double[] values;
    /** How many of the run's steps each value stands for. */
    public final int stride;

    /** The run must have an even number of steps. */
    public Digest(double[] run, double stepSeconds) {
        int steps = (int) Math.max(1, LONGEST_SECONDS / stepSeconds);
        while (steps > 1 && run.length % (2 * steps) != 0) {
            steps--;
        }
        stride = steps;
        values = new double[run.length / stride];
        for (int i = 0; i < values.length; i += 2) {
            digest(run, i);
        }
    }

    private void digest(double[] run, int index) {
        double early = 0;
        double late = 0;
        double squares = 0;
        for (int k = index * stride; k < (index + 1) * stride; k++) {
            early += run[k];
            late += run[k + stride];
            squares += run[k] * run[k] + run[k + stride] * run[k + stride];
        }
        double mean = (early + late) / (2 * stride);
        double rise = Math.copySign(Math.sqrt(Math.max(0, squares / (2 * stride) - mean * mean)), late - early);
        values[index] = mean - rise;
        values[index + 1] = mean + rise;
    }
}
