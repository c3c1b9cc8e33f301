package org.tickwatt.controllers.internal.mpc.cell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The mean rate out of the converter in a slot. It has a kink wherever a step changes its direction, which differences
 * cannot follow. But it is convex: the steps that discharge are those with the lowest signal, and any count of those
 * gives a plane beneath it.
 */
final class Discharge {
    /** The planes that are offered lie these shares of the pieces away from the plan's. */
    private static final double[] AWAY = {-1, -0.25, -0.08, -0.02, 0.02, 0.08, 0.25, 1};

    private final double auxiliary;
    /** The signal's distinct values, rising. */
    private final double[] values;
    // Sums over the values below each, weighted by their share of the time.
    private final double[] time;
    private final double[] up;
    private final double[] down;

    Discharge(Pieces pieces, double auxiliary) {
        this.auxiliary = auxiliary;
        double[] sorted = pieces.values.clone();
        Arrays.sort(sorted);
        int distinct = 0;
        for (double value : sorted) {
            if (distinct == 0 || Double.compare(value, sorted[distinct - 1]) != 0) {
                sorted[distinct++] = value;
            }
        }
        values = Arrays.copyOf(sorted, distinct);
        time = new double[distinct + 1];
        up = new double[distinct + 1];
        down = new double[distinct + 1];
        double[] shares = new double[distinct];
        for (int k = 0; k < pieces.count; k++) {
            shares[Arrays.binarySearch(values, pieces.values[k])] += pieces.seconds[k] / 3600 / pieces.signal.hours();
        }
        for (int i = 0; i < distinct; i++) {
            time[i + 1] = time[i] + shares[i];
            up[i + 1] = up[i] + shares[i] * Math.min(0, values[i]);
            down[i + 1] = down[i] + shares[i] * Math.max(0, values[i]);
        }
    }

    Expansion tangent(Point point) {
        return between(0, discharging(point));
    }

    /** Other planes, less the tangent. */
    List<Expansion> turns(Point point) {
        int own = discharging(point);
        List<Expansion> turns = new ArrayList<>();
        int last = -1;
        for (double away : AWAY) {
            int other = own + (int) Math.copySign(Math.ceil(Math.abs(away) * values.length), away);
            other = Math.max(0, Math.min(values.length, other));
            if (other != own && other != last) {
                turns.add(between(own, other));
            }
            last = other;
        }
        return turns;
    }

    private int discharging(Point point) {
        int count = 0;
        while (count < values.length && point.rate(values[count]) < auxiliary) {
            count++;
        }
        return count;
    }

    private Expansion between(int from, int until) {
        double share = time[until] - time[from];
        return Expansion.linear(auxiliary * share, -share, up[from] - up[until], down[from] - down[until]);
    }
}
