package org.tickwatt.controllers.internal.mpc.ipopt;

/** Writes constraints and their slopes, row after row. */
final class Rows {
    private final double[] values;
    private final Nlp.Entries jacobian;
    private int row = -1;

    Rows(double[] values, Nlp.Entries jacobian) {
        this.values = values;
        this.jacobian = jacobian;
    }

    Rows next(double value) {
        values[++row] = value;
        return this;
    }

    Rows by(int column, double slope) {
        jacobian.add(row, column, slope);
        return this;
    }
}
