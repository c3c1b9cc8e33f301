package org.tickwatt.controllers.internal.mpc.paper;

import java.util.Arrays;
import org.tickwatt.controllers.internal.math.Skyline;

/**
 * The Newton equations of any program that can describe itself row by row. Entries for the index {@link #FIXED} are
 * dropped, so that a variable can be a constant without special cases.
 */
final class SparseNewton implements InteriorPoint.Newton {
    static final int FIXED = -1;

    /** Gives its gradient, its Lagrangian's Hessian and its rows, as {@link InteriorPoint.Newton#describe} asks. */
    interface Description {
        boolean describe(double[] multipliers, SparseNewton newton);
    }

    private final Description program;
    private final double[] gradient;
    private final Skyline matrix;
    private int rows;
    private double[] values = new double[64];
    private int[] starts = new int[65];
    private int[] columns = new int[256];
    private double[] slopes = new double[256];

    SparseNewton(Description program, int[] firstColumns) {
        this.program = program;
        gradient = new double[firstColumns.length];
        matrix = new Skyline(firstColumns);
    }

    @Override
    public boolean describe(double[] x, double[] multipliers) {
        Arrays.fill(gradient, 0);
        matrix.clear();
        rows = 0;
        return program.describe(multipliers, this);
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
    SparseNewton row(double value) {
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
    SparseNewton slope(int index, double value) {
        if (index != FIXED) {
            columns[starts[rows]] = index;
            slopes[starts[rows]++] = value;
        }
        return this;
    }

    @Override
    public int rows() {
        return rows;
    }

    @Override
    public double[] values() {
        return values;
    }

    @Override
    public double[] gradient() {
        return gradient;
    }

    @Override
    public void addRowsSquared(double[] weights) {
        for (int row = 0; row < rows; row++) {
            for (int i = starts[row]; i < starts[row + 1]; i++) {
                double scaled = weights[row] * slopes[i];
                for (int j = starts[row]; j <= i; j++) {
                    matrix.add(columns[i], columns[j], scaled * slopes[j]);
                }
            }
        }
    }

    @Override
    public boolean factorise(double shift) {
        return matrix.factorise(shift, (row, pivot, diagonal, size) -> InteriorPoint.invert(pivot, diagonal));
    }

    @Override
    public void solve(double[] factors, double[] dx) {
        for (int j = 0; j < dx.length; j++) {
            dx[j] = -gradient[j];
        }
        for (int row = 0; row < rows; row++) {
            for (int i = starts[row]; i < starts[row + 1]; i++) {
                dx[columns[i]] -= factors[row] * slopes[i];
            }
        }
        matrix.solve(dx);
    }

    @Override
    public void times(double[] dx, double[] changes) {
        for (int row = 0; row < rows; row++) {
            double sum = 0;
            for (int i = starts[row]; i < starts[row + 1]; i++) {
                sum += slopes[i] * dx[columns[i]];
            }
            changes[row] = sum;
        }
    }
}
