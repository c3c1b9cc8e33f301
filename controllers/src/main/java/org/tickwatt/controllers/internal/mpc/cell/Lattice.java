package org.tickwatt.controllers.internal.mpc.cell;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A smooth stand-in for a costly function of a point: a quadratic B-spline over its values on a grid, each of which is
 * worked out when it is first needed.
 */
final class Lattice {
    /**
     * Nodes numbered from {@code first} to {@code last}, with node 0 at the origin. They are {@code finest} apart there, and
     * each gap is wider than the one before by about {@code growth}.
     */
    record Axis(double origin, double finest, double growth, int first, int last) {

        static Axis covering(double origin, double finest, double growth, double low, double high) {
            Axis bare = new Axis(origin, finest, growth, 0, 0);
            return new Axis(origin, finest, growth, (int) Math.floor(bare.place(low) + 1e-6), (int)
                    Math.ceil(bare.place(high) - 1e-6));
        }

        /** With a node on each end. */
        static Axis spanning(double low, double high, double finest, double growth) {
            Axis over = covering(low, finest, growth, low, high);
            return new Axis(low, finest * (high - low) / (over.value(over.last) - low), growth, 0, over.last);
        }

        double place(double value) {
            double scaled = growth * (value - origin) / finest;
            return Math.copySign(StrictMath.log(Math.abs(scaled) + Math.sqrt(1 + scaled * scaled)), scaled) / growth;
        }

        double value(int node) {
            return origin + finest * StrictMath.sinh(growth * node) / growth;
        }

        double gap(double value) {
            double wider = growth * (value - origin);
            return Math.sqrt(finest * finest + wider * wider);
        }
    }

    private final List<Axis> axes;
    private final Function<Point, double[]> function;
    /** Each axis has one node more at either end, which continues it in a straight line. */
    private final int[] strides;

    private final double[] @Nullable [] nodes;
    private final int quantities;

    Lattice(List<Axis> axes, int quantities, Function<Point, double[]> function) {
        this.axes = axes;
        this.quantities = quantities;
        this.function = function;
        strides = new int[axes.size() + 1];
        strides[0] = 1;
        for (int i = 0; i < axes.size(); i++) {
            strides[i + 1] = strides[i] * (axes.get(i).last() - axes.get(i).first() + 3);
        }
        nodes = new double[strides[axes.size()]][];
    }

    /** Between the nodes near a point. */
    Point gaps(Point point) {
        return new Point(axes.size(), i -> axes.get(i).gap(point.get(i)));
    }

    /** Beyond the grid it continues in a straight line. */
    double[] at(Point point) {
        double[] weights = new double[3 * axes.size()];
        int centre = 0;
        for (int i = 0; i < axes.size(); i++) {
            Axis axis = axes.get(i);
            int nearest = axis.first();
            if (axis.last() > axis.first()) {
                double place = axis.place(point.get(i));
                nearest = (int) Math.max(axis.first(), Math.min(axis.last(), Math.rint(place)));
                double off = place - nearest;
                weights[3 * i] = 0.5 * (0.5 - off) * (0.5 - off);
                weights[3 * i + 2] = 0.5 * (0.5 + off) * (0.5 + off);
            }
            weights[3 * i + 1] = 1 - weights[3 * i] - weights[3 * i + 2];
            centre += (nearest - axis.first() + 1) * strides[i];
        }
        double[] sum = new double[quantities];
        gather(sum, weights, axes.size() - 1, centre, 1);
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
        double[] values = new double[axes.size()];
        for (int i = 0; i < axes.size(); i++) {
            Axis axis = axes.get(i);
            int node = index % strides[i + 1] / strides[i] - 1 + axis.first();
            if (node < axis.first() || node > axis.last()) {
                int inwards = node < axis.first() ? strides[i] : -strides[i];
                double[] edge = node(index + inwards);
                double[] inner = node(index + 2 * inwards);
                return IntStream.range(0, quantities)
                        .mapToDouble(q -> 2 * edge[q] - inner[q])
                        .toArray();
            }
            values[i] = axis.value(node);
        }
        return function.apply(new Point(values.length, i -> values[i]));
    }
}
