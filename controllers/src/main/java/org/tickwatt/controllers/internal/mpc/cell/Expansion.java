package org.tickwatt.controllers.internal.mpc.cell;

/** A quantity of one slot near a point, to the second order. */
final class Expansion {
    static final Expansion ZERO = new Expansion(new Point(0, 0, 0, 0), 0);

    final Point origin;
    final double value;
    final double[] slopes = new double[Point.AXES];
    /** By rows. */
    final double[] curvature = new double[Point.AXES * Point.AXES];

    Expansion(Point origin, double value) {
        this.origin = origin;
        this.value = value;
    }

    /** Of a quantity that is linear in the rates. */
    static Expansion linear(double atZero, double byNet, double byUp, double byDown) {
        Expansion linear = new Expansion(ZERO.origin, atZero);
        linear.slopes[Point.NET] = byNet;
        linear.slopes[Point.UP] = byUp;
        linear.slopes[Point.DOWN] = byDown;
        return linear;
    }

    /** To the first order. */
    double at(Point point) {
        double sum = value;
        for (int axis = 0; axis < Point.AXES; axis++) {
            sum += slopes[axis] * (point.get(axis) - origin.get(axis));
        }
        return sum;
    }

    Expansion raisedBy(double constant) {
        Expansion raised = new Expansion(origin, value + constant);
        System.arraycopy(slopes, 0, raised.slopes, 0, Point.AXES);
        return raised;
    }
}
