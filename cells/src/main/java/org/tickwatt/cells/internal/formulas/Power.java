package org.tickwatt.cells.internal.formulas;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * Raises to a fixed exponent, with the same bits on every machine. An ageing law takes up to six powers a step, which by
 * {@link StrictMath#pow} would cost more than the cell's own step.
 *
 * <p>A number is 2ⁿ · m · (1 + r), where m is the middle of one of 256 bins. The powers of 2ⁿ and m come from tables, and
 * that of 1 + r from the binomial series.
 */
public final class Power implements DoubleUnaryOperator {
    private static final int BINS = 256;
    private static final int OCTAVES = 256;
    private static final double LEAST = 0x1p-128;
    private static final double MOST = 0x1p128;
    /** Beyond this the series needs more terms. */
    private static final double STEEPEST = 4;

    private static final long MANTISSA = (1L << 52) - 1;
    private static final long ONE = Double.doubleToRawLongBits(1);

    private final double exponent;
    private final double[] ofOctave = new double[OCTAVES];
    private final double[] ofBin = new double[BINS];
    private final double second;
    private final double third;
    private final double fourth;

    private Power(double exponent) {
        this.exponent = exponent;
        Arrays.setAll(ofOctave, octave -> StrictMath.pow(Math.scalb(LEAST, octave), exponent));
        Arrays.setAll(ofBin, bin -> StrictMath.pow(middle(bin), exponent));
        second = exponent * (exponent - 1) / 2;
        third = second * (exponent - 2) / 3;
        fourth = third * (exponent - 3) / 4;
    }

    /** Within 2e-12 of the true power, as a share of it. */
    public static DoubleUnaryOperator of(double exponent) {
        if (exponent == 0.5) {
            return Math::sqrt;
        }
        if (exponent == 2) {
            return x -> x * x;
        }
        if (exponent == 3) {
            return x -> x * x * x;
        }
        return Math.abs(exponent) < STEEPEST ? new Power(exponent) : x -> StrictMath.pow(x, exponent);
    }

    private static double middle(int bin) {
        return 1 + (bin + 0.5) / BINS;
    }

    @Override
    public double applyAsDouble(double x) {
        if (!(x >= LEAST && x < MOST)) {
            return StrictMath.pow(x, exponent);
        }
        long bits = Double.doubleToRawLongBits(x);
        int bin = (int) ((bits & MANTISSA) >> 44);
        double r = Double.longBitsToDouble((bits & MANTISSA) | ONE) / middle(bin) - 1;
        double series = 1 + r * (exponent + r * (second + r * (third + r * fourth)));
        return ofOctave[Math.getExponent(x) + OCTAVES / 2] * ofBin[bin] * series;
    }
}
