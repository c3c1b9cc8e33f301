package org.tickwatt.controllers.internal.mpc.cell;

import java.util.Arrays;

/**
 * Axes along which a reserve moves together with the base point that offsets its mean call.
 *
 * <p>Wear by the cycle has a kink where the cells rest. If a signal stands nearly still, a reserve and its offset can grow
 * together along that kink, at almost no cost. Differences that cross the kink would show a steep bend in that direction,
 * and hold the solver where it is.
 */
final class Shear {
    static final Shear NONE = new Shear(new double[0]);

    /** The mean rate that a unit of each reserve brings in. */
    private final double[] calls;

    private Shear(double[] calls) {
        this.calls = calls;
    }

    static Shear balancing(Expansion called) {
        return new Shear(Arrays.copyOfRange(called.slopes, Point.RESERVES, called.slopes.length));
    }

    /** A step along one of the sheared axes. */
    Point move(Point from, int axis, double step) {
        int reserve = axis - Point.RESERVES;
        Point moved = from.plus(axis, step);
        return reserve >= 0 && reserve < calls.length ? moved.plus(Point.NET, -calls[reserve] * step) : moved;
    }

    /** Turns derivatives along the sheared axes into those along the plain ones. */
    void straighten(Expansion quantity) {
        for (int i = 0; i < calls.length; i++) {
            quantity.slopes[Point.RESERVES + i] += calls[i] * quantity.slopes[Point.NET];
        }
        straighten(quantity.curvature);
    }

    void straighten(double[] hessian) {
        addNet(hessian, 1);
    }

    /** The inverse of {@link #straighten}. */
    void shear(double[] hessian) {
        addNet(hessian, -1);
    }

    /** Adds a multiple of the base point's row to each reserve's, and the same of the columns. */
    private void addNet(double[] hessian, double sign) {
        int axes = Point.RESERVES + calls.length;
        for (int i = 0; i < calls.length; i++) {
            int axis = Point.RESERVES + i;
            for (int j = 0; j < axes; j++) {
                hessian[axis * axes + j] += sign * calls[i] * hessian[Point.NET * axes + j];
            }
            for (int j = 0; j < axes; j++) {
                hessian[j * axes + axis] += sign * calls[i] * hessian[j * axes + Point.NET];
            }
        }
    }
}
