package org.tickwatt.controllers.internal.mpc.cell;

import java.util.Arrays;
import java.util.List;
import org.tickwatt.controllers.internal.mpc.Problem;

/**
 * The mean rate out of the converter in a slot. It has a kink wherever a step changes its direction, which differences cannot
 * follow. But it is convex: any choice of the steps that discharge gives a plane beneath it, and the useful choices are some
 * count of those with the lowest signal.
 */
final class Discharge {
    /** The planes that are offered lie these shares of the signal's distinct values away from the plan's. */
    private static final double[] AWAY = {-1, -0.25, -0.08, -0.02, 0.02, 0.08, 0.25, 1};

    private final Pieces pieces;
    private final double auxiliary;
    /** The signal's distinct values, rising. */
    private final double[] totals;
    /** For each count of those: the slopes, by axis, of the plane on which they discharge. */
    private final double[][] planes;

    Discharge(Pieces pieces, Problem problem) {
        this.pieces = pieces;
        auxiliary = problem.auxiliary();
        double[] sorted = pieces.totals.clone();
        Arrays.sort(sorted);
        int distinct = 0;
        for (double value : sorted) {
            if (distinct == 0 || Double.compare(value, sorted[distinct - 1]) != 0) {
                sorted[distinct++] = value;
            }
        }
        totals = Arrays.copyOf(sorted, distinct);
        planes = new double[distinct + 1][Point.axes(problem)];
        for (int k = 0; k < pieces.count; k++) {
            add(k, planes[place(k) + 1]);
        }
        for (int count = 1; count <= distinct; count++) {
            for (int axis = 0; axis < planes[count].length; axis++) {
                planes[count][axis] += planes[count - 1][axis];
            }
        }
    }

    private int place(int piece) {
        return Arrays.binarySearch(totals, pieces.totals[piece]);
    }

    private void add(int piece, double[] slopes) {
        double share = pieces.seconds[piece] / 3600 / pieces.calls.hours();
        slopes[Point.NET] -= share;
        for (int i = 0; i < pieces.values.length; i++) {
            slopes[Point.RESERVES + i] -= share * pieces.values[i][piece];
        }
    }

    Expansion tangent(Point point) {
        double[] slopes = new double[point.axes()];
        double[] rates = pieces.rates(point);
        for (int k = 0; k < rates.length; k++) {
            if (rates[k] < auxiliary) {
                add(k, slopes);
            }
        }
        return plane(new Point(point.axes(), axis -> slopes[axis]));
    }

    /** Other planes, less the tangent. */
    List<Expansion> turns(Point point, Expansion tangent) {
        int own = discharging(point);
        return Arrays.stream(AWAY)
                .mapToInt(away -> own + (int) Math.copySign(Math.ceil(Math.abs(away) * totals.length), away))
                .map(other -> Math.max(0, Math.min(totals.length, other)))
                .filter(other -> other != own)
                .distinct()
                .mapToObj(other -> plane(new Point(point.axes(), axis -> planes[other][axis] - tangent.slopes[axis])))
                .toList();
    }

    /** How many of the distinct values there are up to the highest that discharges. */
    private int discharging(Point point) {
        double[] rates = pieces.rates(point);
        int highest = -1;
        for (int k = 0; k < rates.length; k++) {
            if (rates[k] < auxiliary && (highest < 0 || pieces.totals[k] > pieces.totals[highest])) {
                highest = k;
            }
        }
        return highest < 0 ? 0 : place(highest) + 1;
    }

    private Expansion plane(Point slopes) {
        return Expansion.linear(-auxiliary * slopes.net(), slopes);
    }
}
