package org.tickwatt.inputs.internal;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;

/** Carries a series to another step. Each new value is the mean, by time, of the old ones that it overlaps. */
public final class Restep implements DoubleSupplier {
    private final DoubleSupplier values;
    private final long fromMicros;
    private final long toMicros;
    private double value;
    private long leftMicros;

    private Restep(DoubleSupplier values, long fromMicros, long toMicros) {
        this.values = values;
        this.fromMicros = fromMicros;
        this.toMicros = toMicros;
    }

    public static DoubleSupplier of(DoubleSupplier values, long fromMicros, long toMicros) {
        if (fromMicros <= 0) {
            throw new IllegalArgumentException(
                    "a value must hold for some time, not " + Durations.seconds(fromMicros) + " s");
        }
        return fromMicros == toMicros ? values : new Restep(values, fromMicros, toMicros);
    }

    /** The same span in another number of equal steps. */
    public static double[] of(double[] values, int count) {
        if (count == values.length) {
            return values;
        }
        DoubleSupplier restepped = of(Arrays.stream(values).iterator()::nextDouble, count, values.length);
        return DoubleStream.generate(restepped).limit(count).toArray();
    }

    @Override
    public double getAsDouble() {
        double mean = 0;
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (long wanted = toMicros; wanted > 0; ) {
            if (leftMicros == 0) {
                value = values.getAsDouble();
                leftMicros = fromMicros;
            }
            long taken = Math.min(wanted, leftMicros);
            mean += value * ((double) taken / (double) toMicros);
            least = Math.min(least, value);
            greatest = Math.max(greatest, value);
            wanted -= taken;
            leftMicros -= taken;
        }
        // Rounding must not take a mean outside its values.
        return Math.max(least, Math.min(greatest, mean));
    }
}
