package org.tickwatt.cells.internal.formulas;

import java.util.Arrays;

/**
 * The exponential function within 1e-13 of its value, with the same bits on every machine. An ageing law takes up to ten
 * a step, and {@link StrictMath#exp} is several times slower.
 *
 * <p>The argument is a whole number of 256ths of ln 2, whose exponential comes from a table, and a rest for the series.
 */
public final class Exponential {
    private static final int INDEX_BITS = 8;
    private static final int SLICES = 1 << INDEX_BITS;
    private static final double SLICE = StrictMath.log(2) / SLICES;
    private static final double WIDEST = 400;
    private static final double[] OF_SLICE = new double[SLICES];

    static {
        Arrays.setAll(OF_SLICE, slice -> StrictMath.exp(slice * SLICE));
    }

    private Exponential() {}

    public static double of(double x) {
        if (!(Math.abs(x) < WIDEST)) {
            return StrictMath.exp(x);
        }
        double slices = Math.rint(x * (1 / SLICE));
        double r = x - slices * SLICE;
        double square = r * r;
        double series = (1 + r) + square * ((0.5 + r * (1.0 / 6)) + square * (1.0 / 24));
        int whole = (int) slices;
        double octaves = Double.longBitsToDouble((1023L + (whole >> INDEX_BITS)) << 52);
        return OF_SLICE[whole & (SLICES - 1)] * octaves * series;
    }
}
