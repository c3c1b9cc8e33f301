package org.tickwatt.market.internal.sources;

/** A first-order low-pass filter. */
public final class Lag {
    private final double gain;
    private double value;

    public Lag(double timeConstantSeconds, double stepSeconds) {
        gain = 1 - StrictMath.exp(-stepSeconds / timeConstantSeconds);
    }

    public double next(double input) {
        value += gain * (input - value);
        return value;
    }

    public static double clip(double value, double limit) {
        return Math.max(-limit, Math.min(limit, value));
    }
}
