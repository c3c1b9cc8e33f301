package org.tickwatt.market.internal.sources;

import java.util.random.RandomGenerator;

/** Gaussian noise of unit variance that forgets its past with a time constant. It starts in its steady state. */
public final class Noise {
    private final RandomGenerator random;
    private final double kept;
    private final double fresh;
    private double value;

    public Noise(RandomGenerator random, double timeConstantSteps) {
        this.random = random;
        kept = StrictMath.exp(-1 / timeConstantSteps);
        fresh = Math.sqrt(1 - kept * kept);
        value = random.nextGaussian();
    }

    public double next() {
        value = kept * value + fresh * random.nextGaussian();
        return value;
    }
}
