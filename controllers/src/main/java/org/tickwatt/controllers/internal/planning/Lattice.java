package org.tickwatt.controllers.internal.planning;

import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A smooth stand-in for a costly function of a point: a quadratic B-spline over its values on an even grid, each of which
 * is worked out when it is first needed.
 */
final class Lattice {
    private final Point lowest;
    private final Point spacing;
    private final Function<Point, double[]> function;
    private final int[] counts = new int[Point.AXES];
    /** Each axis has one node more at either end, which continues it in a straight line. */
    private final int[] strides = new int[Point.AXES];

    private final double[] @Nullable [] nodes;
    private final int quantities;

    /** An axis that is as low as it is high is left out. */
    Lattice(Point lowest, Point highest, Point spacing, int quantities, Function<Point, double[]> function) {
        this.lowest = lowest;
        this.spacing = spacing;
        this.quantities = quantities;
        this.function = function;
        int size = 1;
        for (int axis = 0; axis < Point.AXES; axis++) {
            counts[axis] = 1 + (int) Math.ceil((highest.get(axis) - lowest.get(axis)) / spacing.get(axis) - 1e-9);
            strides[axis] = size;
            size *= counts[axis] + 2;
        }
        nodes = new double[size][];
    }

    /** Beyond the grid it continues in a straight line. */
    double[] at(Point point) {
        double[] weights = new double[3 * Point.AXES];
        int centre = 0;
        for (int axis = 0; axis < Point.AXES; axis++) {
            double place = counts[axis] == 1 ? 0 : (point.get(axis) - lowest.get(axis)) / spacing.get(axis);
            int nearest = (int) Math.max(0, Math.min(counts[axis] - 1, Math.rint(place)));
            double off = place - nearest;
            weights[3 * axis] = counts[axis] == 1 ? 0 : 0.5 * (0.5 - off) * (0.5 - off);
            weights[3 * axis + 2] = counts[axis] == 1 ? 0 : 0.5 * (0.5 + off) * (0.5 + off);
            weights[3 * axis + 1] = 1 - weights[3 * axis] - weights[3 * axis + 2];
            centre += (nearest + 1) * strides[axis];
        }
        double[] sum = new double[quantities];
        gather(sum, weights, Point.AXES - 1, centre, 1);
        return sum;
    }

    private void gather(double[] sum, double[] weights, int axis, int index, double weight) {
        for (int side = -1; side <= 1; side++) {
            double share = weight * weights[3 * axis + 1 + side];
            if (share != 0 && axis > 0) {
                gather(sum, weights, axis - 1, index + side * strides[axis], share);
            } else if (share != 0) {
                double[] node = node(index + side);
                for (int q = 0; q < sum.length; q++) {
                    sum[q] += share * node[q];
                }
            }
        }
    }

    private double[] node(int index) {
        double[] node = nodes[index];
        if (node == null) {
            node = workOut(index);
            nodes[index] = node;
        }
        return node;
    }

    private double[] workOut(int index) {
        Point point = lowest;
        for (int axis = 0; axis < Point.AXES; axis++) {
            int place = index / strides[axis] % (counts[axis] + 2) - 1;
            if (place < 0 || place == counts[axis]) {
                int inwards = place < 0 ? strides[axis] : -strides[axis];
                double[] edge = node(index + inwards);
                double[] inner = node(index + 2 * inwards);
                return IntStream.range(0, quantities)
                        .mapToDouble(q -> 2 * edge[q] - inner[q])
                        .toArray();
            }
            point = point.plus(axis, place * spacing.get(axis), false);
        }
        return function.apply(point);
    }
}
