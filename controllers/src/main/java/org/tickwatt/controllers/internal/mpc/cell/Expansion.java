package org.tickwatt.controllers.internal.mpc.cell;

import java.util.Arrays;

/** A quantity of one slot near a point, to the second order. */
final class Expansion {
    final Point origin;
    final double value;
    final double[] slopes;
    /** By rows. */
    final double[] curvature;

    Expansion(Point origin, double value) {
        this.origin = origin;
        this.value = value;
        slopes = new double[origin.axes()];
        curvature = new double[origin.axes() * origin.axes()];
    }

    /** Of a quantity that is linear, with these slopes. */
    static Expansion linear(double atZero, Point slopes) {
        Expansion linear = new Expansion(slopes.times(0), atZero);
        Arrays.setAll(linear.slopes, slopes::get);
        return linear;
    }

    /** To the first order. */
    double at(Point point) {
        double sum = value;
        for (int axis = 0; axis < slopes.length; axis++) {
            sum += slopes[axis] * (point.get(axis) - origin.get(axis));
        }
        return sum;
    }

    Expansion raisedBy(double constant) {
        Expansion raised = new Expansion(origin, value + constant);
        System.arraycopy(slopes, 0, raised.slopes, 0, slopes.length);
        return raised;
    }
}
