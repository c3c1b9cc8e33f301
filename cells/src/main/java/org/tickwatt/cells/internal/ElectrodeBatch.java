package org.tickwatt.cells.internal;

/**
 * One electrode's part of a {@link CellBatch}: what it adds to the cell's voltage, sign·U(x) + (2RT/F)·asinh(z), where
 * x is its surface stoichiometry and z = q·g(x).
 *
 * <p>Each loop is a method of its own and is kept short, because only then does the compiler vectorise it.
 */
final class ElectrodeBatch {
    /** The input. Outside the tables, all outputs are NaN. */
    final double[] surface;
    /** sign·U. */
    final double[] restVolts;
    /** The exponential of asinh(z). */
    final double[] growth;
    /** The side current at rest; the negative electrode alone has one. */
    final double[] restSide;

    final double[] g;
    /** One over sqrt(1 + z²). */
    final double[] damping;

    final double[] voltsX;
    /** With the surface's own move counted. */
    final double[] voltsQ;

    private final double[] gX;
    private final int sign;

    private Curves curves;
    private double currentPerQ;
    private double surfacePerQ;
    private double twiceThermalVolts;

    ElectrodeBatch(int size, int sign, Curves curves) {
        this.sign = sign;
        this.curves = curves;
        surface = new double[size];
        restVolts = new double[size];
        growth = new double[size];
        restSide = new double[size];
        g = new double[size];
        gX = new double[size];
        damping = new double[size];
        voltsX = new double[size];
        voltsQ = new double[size];
    }

    void use(Curves tables, double current, double surfaceMove, double thermalVolts) {
        curves = tables;
        currentPerQ = current;
        surfacePerQ = surfaceMove;
        twiceThermalVolts = 2 * thermalVolts;
    }

    void evaluate(double[] q, int from, int until) {
        lookUp(from, until);
        kinetics(q, from, until);
        slopes(q, from, until);
    }

    /** By Horner's rule, whose partial sums also give a cubic's slope. */
    private void lookUp(int from, int until) {
        double[] c = curves.coefficients;
        double signed = sign;
        double scale = currentPerQ;
        double signedPieces = signed * Curves.PIECES;
        double scaledPieces = scale * Curves.PIECES;
        for (int k = from; k < until; k++) {
            double place = Curves.covers(surface[k]) ? surface[k] * Curves.PIECES : Double.NaN;
            int piece = (int) place;
            double t = place - piece;
            int u = piece * Curves.STRIDE + Curves.VOLTS;
            int r = piece * Curves.STRIDE + Curves.RESISTANCE;
            int s = piece * Curves.STRIDE + Curves.SIDE_REACTION;
            double u3 = t * c[u + 3];
            double u2 = c[u + 2] + u3;
            double u1 = c[u + 1] + t * u2;
            double r3 = t * c[r + 3];
            double r2 = c[r + 2] + r3;
            double r1 = c[r + 1] + t * r2;
            restVolts[k] = signed * (c[u] + t * u1);
            voltsX[k] = signedPieces * (u1 + t * (u2 + u3));
            g[k] = scale * (c[r] + t * r1);
            gX[k] = scaledPieces * (r1 + t * (r2 + r3));
            if (sign < 0) {
                restSide[k] = Math.abs(c[s] + t * (c[s + 1] + t * (c[s + 2] + t * c[s + 3])));
            }
        }
    }

    private void kinetics(double[] q, int from, int until) {
        for (int k = from; k < until; k++) {
            double z = q[k] * g[k];
            double root = Math.sqrt(1 + z * z);
            growth[k] = z + root;
            damping[k] = 1 / root;
        }
    }

    private void slopes(double[] q, int from, int until) {
        double volts = twiceThermalVolts;
        double move = surfacePerQ;
        for (int k = from; k < until; k++) {
            double byZ = volts * damping[k];
            double byX = voltsX[k] + byZ * q[k] * gX[k];
            voltsQ[k] = byZ * g[k] + byX * move;
            voltsX[k] = byX;
        }
    }

    /** The second derivatives of its voltage at the points last evaluated, by q and by x. */
    void bend(double[] q, int count, double[] qq, double[] qx, double[] xx) {
        double[] c = curves.coefficients;
        double signed = 2.0 * sign * Curves.PIECES * Curves.PIECES;
        double scale = 2 * currentPerQ * Curves.PIECES * Curves.PIECES;
        for (int k = 0; k < count; k++) {
            double place = surface[k] * Curves.PIECES;
            int piece = (int) place;
            double thrice = 3 * (place - piece);
            int u = piece * Curves.STRIDE + Curves.VOLTS;
            int r = piece * Curves.STRIDE + Curves.RESISTANCE;
            double restXx = signed * (c[u + 2] + thrice * c[u + 3]);
            double gXx = scale * (c[r + 2] + thrice * c[r + 3]);
            double first = twiceThermalVolts * damping[k];
            double second = -first * q[k] * g[k] * damping[k] * damping[k];
            double zX = q[k] * gX[k];
            double byXx = restXx + first * q[k] * gXx + second * zX * zX;
            double mixed = first * gX[k] + second * g[k] * zX;
            double byQx = mixed + surfacePerQ * byXx;
            qq[k] = second * g[k] * g[k] + surfacePerQ * (mixed + byQx);
            qx[k] = byQx;
            xx[k] = byXx;
        }
    }
}
