package org.tickwatt.controllers.internal.mpc.cell;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Finite differences: two more points on each axis that can move, and one for each pair of axes. */
final class Stencil {
    private final Point centre;
    private final Shear shear;
    private final int axes;
    private final double[] first;
    private final double[] second;

    /** A reserve near zero is differenced on one side. An axis whose step is zero is left out. */
    Stencil(Point centre, Point steps, Shear shear) {
        this.shear = shear;
        this.centre = centre;
        axes = centre.axes();
        first = new double[axes];
        second = new double[axes];
        for (int axis = 0; axis < axes; axis++) {
            first[axis] = steps.get(axis);
            second[axis] = axis >= Point.RESERVES && centre.get(axis) < first[axis] ? 2 * first[axis] : -first[axis];
        }
    }

    /** For levels that cannot be chosen freely. */
    void levelsAt(double one, double other) {
        first[Point.LEVEL] = one - centre.level();
        second[Point.LEVEL] = other - centre.level();
    }

    /** One for each of the quantities that the function gives. */
    List<Expansion> expand(double[] atCentre, Function<Point, double[]> function) {
        List<Expansion> all = new ArrayList<>(atCentre.length);
        for (double value : atCentre) {
            all.add(new Expansion(centre, value));
        }
        double[][] atFirst = new double[axes][];
        for (int i = 0; i < axes; i++) {
            if (first[i] == 0) {
                continue;
            }
            Point moved = shear.move(centre, i, first[i]);
            atFirst[i] = function.apply(moved);
            double[] atSecond = function.apply(shear.move(centre, i, second[i]));
            for (int q = 0; q < atCentre.length; q++) {
                double secant = (atFirst[i][q] - atCentre[q]) / first[i];
                double bend = 2 * (secant - (atSecond[q] - atCentre[q]) / second[i]) / (first[i] - second[i]);
                all.get(q).slopes[i] = secant - bend * first[i] / 2;
                all.get(q).curvature[i * axes + i] = bend;
            }
            for (int j = 0; j < i; j++) {
                if (first[j] != 0) {
                    double[] atBoth = function.apply(shear.move(moved, j, first[j]));
                    for (int q = 0; q < atCentre.length; q++) {
                        double twist =
                                (atBoth[q] - atFirst[i][q] - atFirst[j][q] + atCentre[q]) / (first[i] * first[j]);
                        all.get(q).curvature[i * axes + j] = twist;
                        all.get(q).curvature[j * axes + i] = twist;
                    }
                }
            }
        }
        all.forEach(shear::straighten);
        return all;
    }
}
