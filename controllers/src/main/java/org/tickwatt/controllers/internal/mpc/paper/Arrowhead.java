package org.tickwatt.controllers.internal.mpc.paper;

/**
 * The Newton matrix of a chain and two more variables, u and v: tridiagonal, but for their two full rows. The chain's
 * first variable is a constant, and so may its last and v be; a solve leaves those at zero.
 */
final class Arrowhead {
    final double[] diagonal;
    /** Between each of the chain's variables and the one before. */
    final double[] below;

    final double[] withU;
    final double[] withV;
    double uu;
    double uv;
    double vv;

    private final int length;
    private final int lastFree;
    private final boolean freeV;
    private final double[] inversePivots;
    private final double[] belowFactors;
    private final double[] uFactors;
    private final double[] vFactors;
    private double inverseU;
    private double uvFactor;
    private double inverseV;

    Arrowhead(int length, boolean freeEnd, boolean freeV) {
        this.length = length;
        this.freeV = freeV;
        lastFree = freeEnd ? length - 1 : length - 2;
        diagonal = new double[length];
        below = new double[length];
        withU = new double[length];
        withV = new double[length];
        inversePivots = new double[length];
        belowFactors = new double[length];
        uFactors = new double[length];
        vFactors = new double[length];
    }

    boolean factorise(double shift) {
        double inverse = 0;
        double u = 0;
        double v = 0;
        double pivotU = uu + shift;
        double cross = uv;
        double pivotV = vv + shift;
        for (int i = 1; i <= lastFree; i++) {
            double factor = below[i] * inverse;
            u = withU[i] - factor * u;
            v = withV[i] - factor * v;
            inverse = InteriorPoint.invert(diagonal[i] + shift - factor * below[i], diagonal[i] + shift);
            belowFactors[i] = factor;
            inversePivots[i] = inverse;
            uFactors[i] = u * inverse;
            vFactors[i] = v * inverse;
            pivotU -= u * inverse * u;
            cross -= u * inverse * v;
            pivotV -= v * inverse * v;
        }
        // A failed pivot has made all later ones NaN.
        inverseU = InteriorPoint.invert(pivotU, uu + shift);
        uvFactor = cross * inverseU;
        inverseV = freeV ? InteriorPoint.invert(pivotV - uvFactor * cross, vv + shift) : 0;
        return !Double.isNaN(inverseU + inverseV);
    }

    /** In place: the chain, then u, then v. */
    void solve(double[] x) {
        double u = x[length];
        double v = x[length + 1];
        double last = 0;
        for (int i = 1; i <= lastFree; i++) {
            last = x[i] - belowFactors[i] * last;
            x[i] = last * inversePivots[i];
            u -= uFactors[i] * last;
            v -= vFactors[i] * last;
        }
        v = (v - uvFactor * u) * inverseV;
        u = u * inverseU - uvFactor * v;
        x[0] = 0;
        x[length] = u;
        x[length + 1] = v;
        if (lastFree < length - 1) {
            x[length - 1] = 0;
        }
        double carried = 0;
        for (int i = lastFree; i >= 1; i--) {
            x[i] = x[i] - uFactors[i] * u - vFactors[i] * v - carried;
            carried = belowFactors[i] * x[i];
        }
    }
}
