package org.tickwatt.cells.internal;

/**
 * The natural logarithm of a positive, normal number, within 1e-15 of its size or absolutely. It is inlined where
 * {@code Math.log} is a call, and unlike that gives the same bits on every processor.
 */
public final class Logarithm {
    private static final int INDEX_BITS = 8;
    private static final int MANTISSA_BITS = 52;
    private static final double LN_2 = StrictMath.log(2);
    /** For each slice of [1, 2): one over its middle, and that middle's logarithm. */
    private static final double[] TABLE = new double[2 << INDEX_BITS];

    static {
        for (int i = 0; i < 1 << INDEX_BITS; i++) {
            TABLE[2 * i] = 1 / (1 + (i + 0.5) / (1 << INDEX_BITS));
            TABLE[2 * i + 1] = -StrictMath.log(TABLE[2 * i]);
        }
    }

    private Logarithm() {}

    public static double of(double x) {
        long bits = Double.doubleToRawLongBits(x);
        int at = 2 * (((int) (bits >> (MANTISSA_BITS - INDEX_BITS))) & ((1 << INDEX_BITS) - 1));
        double mantissa = Double.longBitsToDouble((bits & ((1L << MANTISSA_BITS) - 1)) | (1023L << MANTISSA_BITS));
        double r = mantissa * TABLE[at] - 1;
        double square = r * r;
        double coarse = (((int) (bits >> MANTISSA_BITS)) - 1023) * LN_2 + TABLE[at + 1];
        return coarse + r + (square * (r * (1.0 / 3) - 0.5) + square * square * (r * 0.2 - 0.25));
    }
}
