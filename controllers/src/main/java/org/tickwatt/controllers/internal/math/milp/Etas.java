package org.tickwatt.controllers.internal.math.milp;

import java.util.Arrays;

/** A sequence of matrices that each differ from the identity in one column, and the solves with them. */
final class Etas {
    private int[] pivotRow = new int[64];
    private double[] inversePivot = new double[64];
    private int[] start = new int[65];
    private int[] row = new int[1024];
    private double[] value = new double[1024];
    private int count;
    private int entries;

    void clear() {
        count = 0;
        entries = 0;
    }

    int count() {
        return count;
    }

    /** An entry off the diagonal of the column that {@link #close} will end. */
    void add(int itsRow, double itsValue) {
        if (entries == row.length) {
            row = Arrays.copyOf(row, 2 * entries);
            value = Arrays.copyOf(value, 2 * entries);
        }
        row[entries] = itsRow;
        value[entries++] = itsValue;
    }

    void close(int itsRow, double pivot) {
        if (pivot == 1 && entries == start[count]) {
            return;
        }
        if (count == pivotRow.length) {
            pivotRow = Arrays.copyOf(pivotRow, 2 * count);
            inversePivot = Arrays.copyOf(inversePivot, 2 * count);
            start = Arrays.copyOf(start, 2 * count + 1);
        }
        pivotRow[count] = itsRow;
        inversePivot[count] = 1 / pivot;
        start[++count] = entries;
    }

    void solve(int eta, double[] vector) {
        double pivot = vector[pivotRow[eta]];
        if (pivot != 0) {
            pivot *= inversePivot[eta];
            vector[pivotRow[eta]] = pivot;
            for (int k = start[eta]; k < start[eta + 1]; k++) {
                vector[row[k]] -= value[k] * pivot;
            }
        }
    }

    void solveTransposed(int eta, double[] vector) {
        double sum = vector[pivotRow[eta]];
        for (int k = start[eta]; k < start[eta + 1]; k++) {
            sum -= value[k] * vector[row[k]];
        }
        vector[pivotRow[eta]] = sum * inversePivot[eta];
    }

    /** Solves with all in turn, and notes each row that this fills. */
    void solveAll(double[] vector, IndexSet filled) {
        for (int eta = 0; eta < count; eta++) {
            if (vector[pivotRow[eta]] != 0) {
                solve(eta, vector);
                for (int k = start[eta]; k < start[eta + 1]; k++) {
                    filled.add(row[k]);
                }
            }
        }
    }
}
