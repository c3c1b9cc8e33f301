package org.tickwatt.market.internal.sources;

import org.tickwatt.market.SignalHour;

/** A first-order low-pass filter at the signal's 2 s step. */
final class Lag {
    private final double gain;
    private double value;

    Lag(double timeConstantSeconds) {
        gain = 1 - StrictMath.exp(-SignalHour.STEP_SECONDS / timeConstantSeconds);
    }

    double next(double input) {
        value += gain * (input - value);
        return value;
    }

    static double clip(double value, double limit) {
        return Math.max(-limit, Math.min(limit, value));
    }
}
