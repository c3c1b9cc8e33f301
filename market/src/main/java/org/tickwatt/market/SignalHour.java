package org.tickwatt.market;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.tickwatt.actors.Time;

/** An immutable hour of signal, charge positive. */
public final class SignalHour {
    /** The values in an hour. */
    public static final int STEPS = 1800;
    /** How long each value holds. */
    public static final long STEP_MICROS = 2 * Time.SECOND;
    /** The same in seconds. */
    public static final double STEP_SECONDS = 2;

    private final double[] values = new double[STEPS];
    private final double mean;
    private final double min;
    private final double max;

    /** Asks for each step's value once, in order. Each must be from −1 to 1. */
    public SignalHour(IntToDoubleFunction valueOfStep) {
        double sum = 0;
        double least = 1;
        double greatest = -1;
        for (int step = 0; step < STEPS; step++) {
            double value = valueOfStep.applyAsDouble(step);
            if (!(Math.abs(value) <= 1)) {
                throw new IllegalArgumentException("a signal value must be from -1 to 1, not " + value);
            }
            values[step] = value;
            sum += value;
            least = value < least ? value : least;
            greatest = value > greatest ? value : greatest;
        }
        mean = sum / STEPS;
        min = least;
        max = greatest;
    }

    /** The value of a step from 0 to 1799. */
    public double get(int step) {
        return values[step];
    }

    /** The energy, in MWh, that one MW of band brings in over the hour. */
    public double mean() {
        return mean;
    }

    /** The deepest request to discharge. */
    public double min() {
        return min;
    }

    /** The highest request to charge. */
    public double max() {
        return max;
    }

    /** The sum of the absolute changes within the hour. */
    public double mileage() {
        double miles = 0;
        for (int step = 1; step < STEPS; step++) {
            miles += Math.abs(values[step] - values[step - 1]);
        }
        return miles;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SignalHour hour && Arrays.equals(values, hour.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }
}
