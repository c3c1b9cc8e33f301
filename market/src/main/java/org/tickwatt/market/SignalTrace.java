package org.tickwatt.market;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** An immutable stretch of signal at the scenario's step, charge positive. */
public final class SignalTrace {
    private final double[] values;
    private final double stepSeconds;
    private final double mean;
    private final double chargeMean;
    private final double min;
    private final double max;

    /** Asks for each step's value once, in order. Each must be from −1 to 1. */
    public SignalTrace(int steps, double stepSeconds, IntToDoubleFunction valueOfStep) {
        this(values(steps, valueOfStep), stepSeconds);
    }

    private static double[] values(int steps, IntToDoubleFunction valueOfStep) {
        double[] values = new double[steps];
        Arrays.setAll(values, valueOfStep);
        return values;
    }

    private SignalTrace(double[] values, double stepSeconds) {
        this.values = values;
        this.stepSeconds = stepSeconds;
        double sum = 0;
        double sizes = 0;
        double least = 1;
        double greatest = -1;
        for (double value : values) {
            if (!(Math.abs(value) <= 1)) {
                throw new IllegalArgumentException("a signal value must be from -1 to 1, not " + value);
            }
            sum += value;
            sizes += Math.abs(value);
            least = value < least ? value : least;
            greatest = value > greatest ? value : greatest;
        }
        mean = sum / values.length;
        chargeMean = (sum + sizes) / 2 / values.length;
        min = least;
        max = greatest;
    }

    /** The same hour, at its step of 2 s. */
    public static SignalTrace of(SignalHour hour) {
        return new SignalTrace(SignalHour.STEPS, SignalHour.STEP_SECONDS, hour::get);
    }

    /** How many values there are. */
    public int steps() {
        return values.length;
    }

    /** How long each holds. */
    public double stepSeconds() {
        return stepSeconds;
    }

    /** How long they all hold. */
    public double hours() {
        return values.length * stepSeconds / 3600;
    }

    /** The value of a step, from 0. */
    public double get(int step) {
        return values[step];
    }

    /** A copy of the values. */
    public double[] toArray() {
        return values.clone();
    }

    /** From one step until before another. */
    public SignalTrace slice(int from, int until) {
        Objects.checkFromToIndex(from, until, values.length);
        return until - from == values.length
                ? this
                : new SignalTrace(Arrays.copyOfRange(values, from, until), stepSeconds);
    }

    /** The mean power that one MW of band brings in. */
    public double mean() {
        return mean;
    }

    /** The mean power that this reserve brings in. */
    public double meanMw(Reserve reserve) {
        return reserve.upMw() * mean + (reserve.downMw() - reserve.upMw()) * chargeMean;
    }

    /** The deepest request to discharge. */
    public double min() {
        return min;
    }

    /** The highest request to charge. */
    public double max() {
        return max;
    }

    /** The sum of the absolute changes within it. */
    public double mileage() {
        double miles = 0;
        for (int step = 1; step < values.length; step++) {
            miles += Math.abs(values[step] - values[step - 1]);
        }
        return miles;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SignalTrace trace
                && stepSeconds == trace.stepSeconds
                && Arrays.equals(values, trace.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }
}
