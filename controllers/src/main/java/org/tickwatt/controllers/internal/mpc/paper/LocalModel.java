package org.tickwatt.controllers.internal.mpc.paper;

import java.util.Arrays;

/**
 * A program near one point: the objective's gradient, the Lagrangian's Hessian, and sparse rows that must be at most
 * zero. Entries for the index {@link #FIXED} are dropped, so that a variable can be a constant without special cases.
 */
final class LocalModel {
    static final int FIXED = -1;

    final double[] gradient;
    final Skyline matrix;
    int rows;
    double[] values = new double[64];
    private int[] starts = new int[65];
    private int[] columns = new int[256];
    private double[] slopes = new double[256];

    LocalModel(int[] firstColumns) {
        gradient = new double[firstColumns.length];
        matrix = new Skyline(firstColumns);
    }

    void clear() {
        Arrays.fill(gradient, 0);
        matrix.clear();
        rows = 0;
    }

    void addGradient(int index, double value) {
        if (index != FIXED) {
            gradient[index] += value;
        }
    }

    /** Needs {@code column <= row}. */
    void addHessian(int row, int column, double value) {
        if (row != FIXED && column != FIXED) {
            matrix.add(row, column, value);
        }
    }

    /** Begins a row; its slopes follow in the order of their indices. */
    LocalModel row(double value) {
        if (rows == values.length) {
            values = Arrays.copyOf(values, 2 * rows);
            starts = Arrays.copyOf(starts, 2 * rows + 1);
            columns = Arrays.copyOf(columns, 8 * rows);
            slopes = Arrays.copyOf(slopes, 8 * rows);
        }
        values[rows++] = value;
        starts[rows] = starts[rows - 1];
        return this;
    }

    /** At most four to a row. */
    LocalModel slope(int index, double value) {
        if (index != FIXED) {
            columns[starts[rows]] = index;
            slopes[starts[rows]++] = value;
        }
        return this;
    }

    double times(int row, double[] x) {
        double sum = 0;
        for (int i = starts[row]; i < starts[row + 1]; i++) {
            sum += slopes[i] * x[columns[i]];
        }
        return sum;
    }

    void subtractRow(int row, double factor, double[] from) {
        for (int i = starts[row]; i < starts[row + 1]; i++) {
            from[columns[i]] -= factor * slopes[i];
        }
    }

    void addRowSquared(int row, double weight) {
        for (int i = starts[row]; i < starts[row + 1]; i++) {
            double scaled = weight * slopes[i];
            for (int j = starts[row]; j <= i; j++) {
                matrix.add(columns[i], columns[j], scaled * slopes[j]);
            }
        }
    }
}
