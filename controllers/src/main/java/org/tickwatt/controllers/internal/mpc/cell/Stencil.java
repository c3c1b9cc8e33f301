package org.tickwatt.controllers.internal.mpc.cell;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Finite differences: two more points on each axis that can move, and one for each pair of axes. */
final class Stencil {
    private final Point centre;
    private final boolean symmetric;
    private final double[] first = new double[Point.AXES];
    private final double[] second = new double[Point.AXES];

    /** A reserve near zero is differenced on one side. An axis whose step is zero is left out. */
    Stencil(Point centre, Point steps, boolean symmetric) {
        this.centre = centre;
        this.symmetric = symmetric;
        for (int axis = 0; axis < Point.AXES; axis++) {
            first[axis] = steps.get(axis);
            second[axis] = axis >= Point.UP && centre.get(axis) < first[axis] ? 2 * first[axis] : -first[axis];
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
        double[][] atFirst = new double[Point.AXES][];
        for (int i = 0; i < Point.AXES; i++) {
            if (first[i] == 0) {
                continue;
            }
            Point moved = centre.plus(i, first[i], symmetric);
            atFirst[i] = function.apply(moved);
            double[] atSecond = function.apply(centre.plus(i, second[i], symmetric));
            for (int q = 0; q < atCentre.length; q++) {
                double secant = (atFirst[i][q] - atCentre[q]) / first[i];
                double bend = 2 * (secant - (atSecond[q] - atCentre[q]) / second[i]) / (first[i] - second[i]);
                all.get(q).slopes[i] = secant - bend * first[i] / 2;
                all.get(q).curvature[i * Point.AXES + i] = bend;
            }
            for (int j = 0; j < i; j++) {
                if (first[j] != 0) {
                    double[] atBoth = function.apply(moved.plus(j, first[j], symmetric));
                    for (int q = 0; q < atCentre.length; q++) {
                        double twist =
                                (atBoth[q] - atFirst[i][q] - atFirst[j][q] + atCentre[q]) / (first[i] * first[j]);
                        all.get(q).curvature[i * Point.AXES + j] = twist;
                        all.get(q).curvature[j * Point.AXES + i] = twist;
                    }
                }
            }
        }
        return all;
    }
}
