package org.tickwatt.cells.internal.physics;

/**
 * Diffusion in the particles of one electrode. Each is filled at a constant rate through a step, in mean stoichiometry
 * per second, and its surface is linear in that rate: free + gain · rate, at the step's end and on average over it.
 */
abstract sealed class Particles permits Lags, Shells {
    final double[] freeEnd;
    final double[] gainEnd;
    final double[] freeMean;
    final double[] gainMean;

    Particles(int count) {
        freeEnd = new double[count];
        gainEnd = new double[count];
        freeMean = new double[count];
        gainMean = new double[count];
    }

    /** Sets the four arrays. {@code speed} is the diffusivity's Arrhenius factor. */
    abstract void prepare(double seconds, double speed);

    /** Takes one particle through the step that was prepared. */
    abstract void commit(int particle, double rate);

    /** Adds to the stoichiometry everywhere. */
    abstract void shift(double change);

    abstract double mean(int particle);

    abstract Particles copy();
}
