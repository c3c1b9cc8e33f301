package org.tickwatt.controllers.internal.mpc.cell;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tickwatt.controllers.internal.mpc.Problem;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Product;

/** What decides a slot, axis by axis: its starting level, the rate of its base point, and that of each reserve. It is immutable. */
final class Point {
    static final int LEVEL = 0;
    static final int NET = 1;
    /** The first reserve's axis. */
    static final int RESERVES = 2;

    private final double[] values;

    Point(int axes, IntToDoubleFunction valueOfAxis) {
        values = new double[axes];
        Arrays.setAll(values, valueOfAxis);
    }

    /** The reserves' rates are by product index. */
    static Point of(Problem problem, double level, double net, IntToDoubleFunction reserve) {
        return new Point(
                axes(problem),
                axis -> axis == LEVEL ? level : axis == NET ? net : reserve.applyAsDouble(axis - RESERVES));
    }

    static int axes(Problem problem) {
        return RESERVES + problem.reserves().size();
    }

    int axes() {
        return values.length;
    }

    double get(int axis) {
        return values[axis];
    }

    double level() {
        return values[LEVEL];
    }

    double net() {
        return values[NET];
    }

    double reserve(int index) {
        return values[RESERVES + index];
    }

    Position reserves(List<Product> products) {
        return Position.of(products, product -> reserve(product.index()));
    }

    Point with(int axis, double value) {
        return new Point(axes(), other -> other == axis ? value : values[other]);
    }

    Point plus(int axis, double step) {
        return with(axis, values[axis] + step);
    }

    Point times(double factor) {
        return new Point(axes(), axis -> factor * values[axis]);
    }

    /** Whether each of the axes from this one on is within the {@code reach} of the other's. */
    boolean isNear(Point other, Point reach, int firstAxis) {
        for (int axis = firstAxis; axis < axes(); axis++) {
            if (Math.abs(values[axis] - other.values[axis]) > reach.values[axis]) {
                return false;
            }
        }
        return true;
    }

    /** Of steps: whether these move on every axis that the others do. */
    boolean movesAllOf(Point steps) {
        return IntStream.range(0, axes()).allMatch(axis -> values[axis] > 0 || steps.values[axis] == 0);
    }
}
