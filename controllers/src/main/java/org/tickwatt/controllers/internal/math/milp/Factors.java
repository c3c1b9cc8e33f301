package org.tickwatt.controllers.internal.math.milp;

import java.util.Arrays;

/** The sparse LU factors of a simplex basis, and the exchanges since. Each basic column is known by its pivot's row. */
final class Factors {
    private static final double SINGULAR = 1e-9;
    private static final double NEGLIGIBLE = 1e-14;
    /** A pivot may be this much smaller than its column's largest entry, for the sake of sparsity. */
    private static final double THRESHOLD = 0.1;
    /** Longer columns are eliminated last, since they would fill the others. */
    private static final int SHORT_COLUMN = 10;

    /** The basic column of each row. */
    final int[] head;

    private final Matrix matrix;
    private final Etas lower = new Etas();
    private final Etas upper = new Etas();
    private final Etas exchanges = new Etas();
    private final double[] work;
    private final IndexSet filled;
    private final int[] waitingInRow;

    Factors(Matrix matrix) {
        this.matrix = matrix;
        head = new int[matrix.rows];
        work = new double[matrix.rows];
        filled = new IndexSet(matrix.rows);
        waitingInRow = new int[matrix.rows];
    }

    /** Any choice of columns will do: dependent ones are dropped from it, and unit columns fill it up. */
    void factor(boolean[] basic) {
        lower.clear();
        upper.clear();
        exchanges.clear();
        Arrays.fill(waitingInRow, 0);
        for (int i = 0; i < matrix.rows; i++) {
            head[i] = basic[matrix.columns + i] ? matrix.columns + i : -1;
        }
        boolean[] waiting = Arrays.copyOf(basic, matrix.columns);
        eliminateSingletons(waiting, basic);
        for (int longest : new int[] {SHORT_COLUMN, matrix.rows}) {
            for (int j = 0; j < matrix.columns; j++) {
                if (waiting[j] && matrix.columnStart[j + 1] - matrix.columnStart[j] <= longest) {
                    waiting[j] = false;
                    basic[j] = eliminate(j) >= 0;
                }
            }
        }
        for (int i = 0; i < matrix.rows; i++) {
            if (head[i] < 0) {
                head[i] = matrix.columns + i;
                basic[head[i]] = true;
            }
        }
    }

    /** A column with one open row fills nothing. Most are such, or come to be. */
    private void eliminateSingletons(boolean[] waiting, boolean[] basic) {
        int[] openRows = new int[matrix.columns];
        int[] ready = new int[matrix.columns];
        int count = 0;
        for (int j = 0; j < matrix.columns; j++) {
            for (int k = matrix.columnStart[j]; waiting[j] && k < matrix.columnStart[j + 1]; k++) {
                if (head[matrix.rowOf[k]] < 0) {
                    openRows[j]++;
                    waitingInRow[matrix.rowOf[k]]++;
                }
            }
            if (openRows[j] == 1) {
                ready[count++] = j;
            }
        }
        while (count > 0) {
            int column = ready[--count];
            waiting[column] = false;
            int row = eliminate(column);
            basic[column] = row >= 0;
            if (row < 0) {
                continue;
            }
            for (int k = matrix.rowStart[row]; k < matrix.rowStart[row + 1]; k++) {
                int j = matrix.columnOf[k];
                openRows[j]--;
                if (waiting[j] && openRows[j] == 1) {
                    ready[count++] = j;
                }
            }
        }
    }

    /** Returns the pivot's row, or −1 if the column depends on those before it. */
    private int eliminate(int column) {
        for (int k = matrix.columnStart[column]; k < matrix.columnStart[column + 1]; k++) {
            work[matrix.rowOf[k]] = matrix.byColumn[k];
            filled.add(matrix.rowOf[k]);
            waitingInRow[matrix.rowOf[k]]--;
        }
        lower.solveAll(work, filled);
        int pivot = pivotRow();
        if (pivot >= 0) {
            for (int k = 0; k < filled.size(); k++) {
                int i = filled.get(k);
                if (i == pivot || Math.abs(work[i]) < NEGLIGIBLE) {
                    continue;
                }
                if (head[i] < 0) {
                    lower.add(i, work[i] / work[pivot]);
                } else {
                    upper.add(i, work[i]);
                }
            }
            lower.close(pivot, 1);
            upper.close(pivot, work[pivot]);
            head[pivot] = column;
        }
        filled.clear(work);
        return pivot;
    }

    private int pivotRow() {
        double least = SINGULAR;
        for (int k = 0; k < filled.size(); k++) {
            if (head[filled.get(k)] < 0) {
                least = Math.max(least, THRESHOLD * Math.abs(work[filled.get(k)]));
            }
        }
        int best = -1;
        for (int k = 0; k < filled.size(); k++) {
            int i = filled.get(k);
            if (head[i] < 0 && Math.abs(work[i]) >= least && (best < 0 || waitingInRow[i] < waitingInRow[best])) {
                best = i;
            }
        }
        return best;
    }

    /** Puts a column in a row's place. The {@code solved} vector is that column after {@link #solve}. */
    void exchange(int row, int column, double[] solved) {
        for (int i = 0; i < solved.length; i++) {
            if (Math.abs(solved[i]) > NEGLIGIBLE && i != row) {
                exchanges.add(i, solved[i]);
            }
        }
        exchanges.close(row, solved[row]);
        head[row] = column;
    }

    int exchanges() {
        return exchanges.count();
    }

    void solve(double[] vector) {
        for (int eta = 0; eta < lower.count(); eta++) {
            lower.solve(eta, vector);
        }
        for (int eta = upper.count() - 1; eta >= 0; eta--) {
            upper.solve(eta, vector);
        }
        for (int eta = 0; eta < exchanges.count(); eta++) {
            exchanges.solve(eta, vector);
        }
    }

    void solveTransposed(double[] vector) {
        for (int eta = exchanges.count() - 1; eta >= 0; eta--) {
            exchanges.solveTransposed(eta, vector);
        }
        for (int eta = 0; eta < upper.count(); eta++) {
            upper.solveTransposed(eta, vector);
        }
        for (int eta = lower.count() - 1; eta >= 0; eta--) {
            lower.solveTransposed(eta, vector);
        }
    }
}
