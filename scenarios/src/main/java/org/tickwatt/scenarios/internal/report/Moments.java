package org.tickwatt.scenarios.internal.report;

/** The running mean and spread of several series, by Welford's method. One flat array, since a study has many. */
final class Moments {
    /** For each series its count, its mean and its sum of squared deviations. */
    private final double[] sums;

    Moments(int series) {
        sums = new double[3 * series];
    }

    /** A value that is not finite is left out. */
    void add(int series, double value) {
        if (Double.isFinite(value)) {
            int at = 3 * series;
            double deviation = value - sums[at + 1];
            sums[at + 1] += deviation / ++sums[at];
            sums[at + 2] += deviation * (value - sums[at + 1]);
        }
    }

    int count(int series) {
        return (int) sums[3 * series];
    }

    /** NaN of no values. */
    double mean(int series) {
        return count(series) == 0 ? Double.NaN : sums[3 * series + 1];
    }

    /** Of the mean of two values or more. */
    double standardError(int series) {
        return Math.sqrt(sums[3 * series + 2] / (count(series) - 1) / count(series));
    }
}
