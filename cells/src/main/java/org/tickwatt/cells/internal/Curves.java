package org.tickwatt.cells.internal;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Smooth functions of an electrode's stoichiometry, as cubic Hermite pieces stored side by side. A look-up replaces
 * the exponentials and hyperbolic functions that would otherwise be most of a step's cost.
 */
final class Curves {
    static final double MIN = 0.02;
    static final double MAX = 0.996;
    /** Offsets of the functions within a piece. */
    static final int VOLTS = 0;

    static final int RESISTANCE = 4;
    static final int SIDE_REACTION = 8;

    static final int PIECES = 1024;
    static final int STRIDE = 12;
    private static final double DIFFERENCE = 1e-6;

    /** Of each piece's cubics in the share of the piece, from the constant up. */
    final double[] coefficients = new double[PIECES * STRIDE];

    /** The functions come in the order of their offsets. */
    Curves(List<DoubleUnaryOperator> functions) {
        for (int i = 0; i < functions.size(); i++) {
            DoubleUnaryOperator function = functions.get(i);
            int first = (int) (MIN * PIECES);
            double value = function.applyAsDouble((double) first / PIECES);
            double slope = slopePerPiece(function, (double) first / PIECES);
            for (int piece = first; piece <= MAX * PIECES; piece++) {
                double nextValue = function.applyAsDouble((piece + 1.0) / PIECES);
                double nextSlope = slopePerPiece(function, (piece + 1.0) / PIECES);
                int at = piece * STRIDE + 4 * i;
                coefficients[at] = value;
                coefficients[at + 1] = slope;
                coefficients[at + 2] = 3 * (nextValue - value) - 2 * slope - nextSlope;
                coefficients[at + 3] = 2 * (value - nextValue) + slope + nextSlope;
                value = nextValue;
                slope = nextSlope;
            }
        }
    }

    private static double slopePerPiece(DoubleUnaryOperator function, double x) {
        return (function.applyAsDouble(x + DIFFERENCE) - function.applyAsDouble(x - DIFFERENCE))
                / (2 * DIFFERENCE * PIECES);
    }

    static boolean covers(double x) {
        return x >= MIN && x <= MAX;
    }

    double value(int function, double x) {
        double t = within(x);
        int at = start(x) + function;
        double[] c = coefficients;
        return (c[at] + t * c[at + 1]) + t * t * (c[at + 2] + t * c[at + 3]);
    }

    double slope(int function, double x) {
        double t = within(x);
        int at = start(x) + function;
        double[] c = coefficients;
        return PIECES * (c[at + 1] + t * (2 * c[at + 2] + 3 * t * c[at + 3]));
    }

    double curvature(int function, double x) {
        int at = start(x) + function;
        return (double) PIECES * PIECES * (2 * coefficients[at + 2] + 6 * within(x) * coefficients[at + 3]);
    }

    private static int start(double x) {
        return ((int) (x * PIECES)) * STRIDE;
    }

    private static double within(double x) {
        return x * PIECES - Math.floor(x * PIECES);
    }
}
