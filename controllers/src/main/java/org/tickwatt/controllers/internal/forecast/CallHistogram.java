package org.tickwatt.controllers.internal.forecast;

import java.util.ArrayList;
import java.util.List;
import org.tickwatt.market.protocol.Calls;

/**
 * How often the reserves have been called how far. Steps are binned by the sum of their calls, and a bin keeps each reserve's
 * own total, so the means are exact and calls that come together stay together.
 */
final class CallHistogram {
    /** The bins on each side of zero. They are finest near it, where containment reserves spend their time. */
    private static final int SIDE = 32;

    /** Calls are counted in whole billionths, so that an hour that is removed leaves nothing behind. */
    private static final double UNITS = 1e9;

    private final int reserves;
    private final long[] counts = new long[2 * SIDE + 1];
    private final long[][] totals;
    private long steps;

    CallHistogram(int reserves) {
        this.reserves = reserves;
        totals = new long[counts.length][reserves];
    }

    void add(Calls hour) {
        count(hour, 1);
    }

    void remove(Calls hour) {
        count(hour, -1);
    }

    private void count(Calls hour, int sign) {
        for (int step = 0; step < hour.steps(); step++) {
            double sum = 0;
            for (int i = 0; i < reserves; i++) {
                sum += hour.traces().get(i).get(step);
            }
            int bin = SIDE + (int) Math.copySign(Math.ceil(SIDE * Math.sqrt(Math.abs(sum) / reserves)), sum);
            counts[bin] += sign;
            for (int i = 0; i < reserves; i++) {
                totals[bin][i] += sign * Math.round(UNITS * hour.traces().get(i).get(step));
            }
        }
        steps += (long) sign * hour.steps();
    }

    /** Cuts the steps into equal shares, from the deepest discharge on, and gives each share's mean call by reserve. */
    List<double[]> quantileMeans(int shares) {
        List<double[]> means = new ArrayList<>();
        for (int share = 0; share < shares; share++) {
            double[] mean = new double[reserves];
            long from = 0;
            for (int bin = 0; bin < counts.length; bin++) {
                // Ranks count in parts of a step, so that every share begins at a whole number.
                long until = from + counts[bin] * shares;
                long overlap = Math.min(until, (share + 1) * steps) - Math.max(from, share * steps);
                for (int i = 0; i < reserves && overlap > 0; i++) {
                    mean[i] += (double) totals[bin][i] / counts[bin] * overlap / steps;
                }
                from = until;
            }
            for (int i = 0; i < reserves; i++) {
                mean[i] = Math.round(mean[i]) / UNITS;
            }
            means.add(mean);
        }
        return means;
    }
}
