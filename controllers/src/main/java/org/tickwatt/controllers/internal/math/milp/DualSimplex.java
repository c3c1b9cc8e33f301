package org.tickwatt.controllers.internal.math.milp;

import java.util.Arrays;
import java.util.BitSet;

/**
 * The revised dual simplex method, with Devex pricing and a ratio test that flips bounds. Every variable has two bounds,
 * so any basis is a valid start, and a solve after a change of bounds takes only a few steps.
 *
 * <p>After the program's variables comes one for each row, which is minus the row's sum.
 */
final class DualSimplex {
    enum Outcome {
        OPTIMAL,
        /** Infeasible, or no cheaper than the cut-off. */
        NONE,
        OUT_OF_ITERATIONS
    }

    private static final double FEASIBLE = 1e-10;
    private static final double LEAST_PIVOT = 1e-9;
    private static final int MAX_EXCHANGES = 40;

    final double[] min;
    final double[] max;

    private final Matrix matrix;
    private final Factors factors;
    private final double[] cost;
    private final double[] reducedCost;
    private final double[] value;
    private final double[] weight;
    private final boolean[] basic;
    private final boolean[] atMax;
    private final double costTolerance;
    private final double[] work;
    private final double[] pivotRow;
    private final IndexSet inPivotRow;
    private final int[] candidates;

    DualSimplex(Program program, Basis start) {
        matrix = new Matrix(program);
        factors = new Factors(matrix);
        int size = matrix.columns + matrix.rows;
        min = new double[size];
        max = new double[size];
        cost = Arrays.copyOf(program.unitCosts(), size);
        reducedCost = new double[size];
        value = new double[size];
        weight = new double[size];
        basic = new boolean[size];
        atMax = new boolean[size];
        work = new double[matrix.rows];
        pivotRow = new double[size];
        inPivotRow = new IndexSet(size);
        candidates = new int[size];
        double largest = 0;
        for (double unit : cost) {
            largest = Math.max(largest, Math.abs(unit));
        }
        costTolerance = 1e-9 + 1e-15 * largest;
        for (int j = 0; j < matrix.columns; j++) {
            min[j] = program.variables.get(j).min();
            max[j] = program.variables.get(j).max();
            basic[j] = start.basicVariables.get(j);
            // Unequal costs keep the method from going round among equal optima.
            cost[j] += costTolerance * (5 + 5 * (j * 0.6180339887498949 % 1));
        }
        for (int i = 0; i < matrix.rows; i++) {
            double reach = 1;
            for (int k = matrix.rowStart[i]; k < matrix.rowStart[i + 1]; k++) {
                int j = matrix.columnOf[k];
                reach += Math.abs(matrix.byRow[k]) * Math.max(-min[j], max[j]);
            }
            Program.Row row = program.rows.get(i);
            min[matrix.columns + i] = Double.isFinite(row.max()) ? -row.max() : Math.min(-row.min(), 0) - reach;
            max[matrix.columns + i] = Double.isFinite(row.min()) ? -row.min() : Math.max(-row.max(), 0) + reach;
            basic[matrix.columns + i] = !start.bindingRows.get(i);
        }
        refactor();
    }

    /** Goes on from the last basis, within the bounds as they now are. */
    Outcome solve(double cutOff) {
        Arrays.fill(weight, 1);
        recomputeValues();
        boolean fresh = true;
        for (int left = 1000 + 20 * value.length; left > 0; left--) {
            if (cutOff < Double.POSITIVE_INFINITY && objective() >= cutOff) {
                return Outcome.NONE;
            }
            int row = leavingRow();
            if (row < 0 && fresh) {
                return Outcome.OPTIMAL;
            }
            boolean stepped = row >= 0 && step(row);
            if (row >= 0 && !stepped && fresh && factors.exchanges() == 0) {
                return Outcome.NONE;
            }
            // Neither end is believed until rounding errors are cleared.
            if ((row >= 0 && !stepped) || factors.exchanges() >= MAX_EXCHANGES) {
                refactor();
                stepped = false;
            }
            fresh = !stepped;
            if (fresh) {
                recomputeValues();
            }
        }
        return Outcome.OUT_OF_ITERATIONS;
    }

    /** It only rises during a solve. */
    double objective() {
        double sum = 0;
        for (int j = 0; j < matrix.columns; j++) {
            sum += cost[j] * value[j];
        }
        return sum;
    }

    double[] values() {
        double[] values = new double[matrix.columns];
        for (int j = 0; j < values.length; j++) {
            values[j] = value[j] < min[j] + FEASIBLE ? min[j] : value[j] > max[j] - FEASIBLE ? max[j] : value[j];
        }
        return values;
    }

    Basis basis() {
        Basis basis = new Basis(new BitSet(), new BitSet());
        for (int j = 0; j < matrix.columns; j++) {
            basis.basicVariables.set(j, basic[j]);
        }
        for (int i = 0; i < matrix.rows; i++) {
            basis.bindingRows.set(i, !basic[matrix.columns + i]);
        }
        return basis;
    }

    private void refactor() {
        factors.factor(basic);
        for (int i = 0; i < matrix.rows; i++) {
            work[i] = cost[factors.head[i]];
        }
        priceOut();
        for (int j = 0; j < cost.length; j++) {
            reducedCost[j] = basic[j] ? 0 : cost[j] - pivotRow[j];
        }
    }

    /** Sets the pivot row to the work vector times the inverse of the basis, times each column outside it. */
    private void priceOut() {
        factors.solveTransposed(work);
        inPivotRow.clear(pivotRow);
        for (int i = 0; i < matrix.rows; i++) {
            double factor = work[i];
            if (Math.abs(factor) > 1e-14) {
                pivotRow[matrix.columns + i] = factor;
                inPivotRow.add(matrix.columns + i);
                for (int k = matrix.rowStart[i]; k < matrix.rowStart[i + 1]; k++) {
                    int j = matrix.columnOf[k];
                    if (!basic[j]) {
                        pivotRow[j] += factor * matrix.byRow[k];
                        inPivotRow.add(j);
                    }
                }
            }
        }
    }

    /** Puts each variable outside the basis on the bound that its reduced cost asks for. */
    private void recomputeValues() {
        Arrays.fill(work, 0);
        for (int j = 0; j < value.length; j++) {
            if (basic[j]) {
                value[j] = 0;
            } else {
                if (Math.abs(reducedCost[j]) > 2 * costTolerance) {
                    atMax[j] = reducedCost[j] < 0;
                }
                value[j] = atMax[j] ? max[j] : min[j];
                if (value[j] != 0) {
                    matrix.addColumn(j, value[j], work);
                }
            }
        }
        moveBasics();
    }

    private void moveBasics() {
        factors.solve(work);
        for (int i = 0; i < matrix.rows; i++) {
            value[factors.head[i]] -= work[i];
        }
    }

    private int leavingRow() {
        int best = -1;
        double worst = 0;
        for (int i = 0; i < matrix.rows; i++) {
            int j = factors.head[i];
            double below = min[j] - value[j];
            double excess = below > 0 ? below : value[j] - max[j];
            if (excess > FEASIBLE && excess * excess > worst * weight[j]) {
                worst = excess * excess / weight[j];
                best = i;
            }
        }
        return best;
    }

    /** Brings a row's variable to its bound. False if nothing can, or if the factors have lost their accuracy. */
    private boolean step(int row) {
        int leaving = factors.head[row];
        boolean above = value[leaving] > max[leaving];
        double bound = above ? max[leaving] : min[leaving];
        Arrays.fill(work, 0);
        work[row] = 1;
        priceOut();
        int entering = enteringColumn(above ? 1 : -1, Math.abs(value[leaving] - bound));
        if (entering < 0) {
            return false;
        }
        Arrays.fill(work, 0);
        matrix.addColumn(entering, 1, work);
        factors.solve(work);
        double pivot = work[row];
        if (factors.exchanges() > 0 && Math.abs(pivot - pivotRow[entering]) > 1e-7 * Math.abs(pivot)) {
            return false;
        }
        // A reduced cost of the wrong sign is within the tolerance, and would take the objective back.
        if (atMax[entering] == reducedCost[entering] > 0) {
            cost[entering] -= entering < matrix.columns ? reducedCost[entering] : 0;
            reducedCost[entering] = 0;
        }
        double dualStep = reducedCost[entering] / pivotRow[entering];
        for (int k = 0; k < inPivotRow.size(); k++) {
            reducedCost[inPivotRow.get(k)] -= dualStep * pivotRow[inPivotRow.get(k)];
        }
        reducedCost[entering] = 0;
        reducedCost[leaving] = -dualStep;
        double move = (value[leaving] - bound) / pivot;
        double unitWeight = weight[leaving] / (pivot * pivot);
        for (int i = 0; i < matrix.rows; i++) {
            if (work[i] != 0) {
                int j = factors.head[i];
                value[j] -= move * work[i];
                weight[j] = Math.max(weight[j], unitWeight * work[i] * work[i]);
            }
        }
        value[entering] += move;
        value[leaving] = bound;
        weight[entering] = Math.max(1, unitWeight);
        atMax[leaving] = above;
        basic[leaving] = false;
        basic[entering] = true;
        factors.exchange(row, entering, work);
        return true;
    }

    /**
     * Takes the columns that can help in the order of their cost. Those too small to remove the excess go to their other
     * bound; among the next, which tie within the tolerance, the one with the largest pivot enters. Returns −1 if none is left.
     */
    private int enteringColumn(int sign, double excess) {
        int count = 0;
        for (int k = 0; k < inPivotRow.size(); k++) {
            int j = inPivotRow.get(k);
            if (!basic[j] && min[j] < max[j] && (atMax[j] ? -sign : sign) * pivotRow[j] > LEAST_PIVOT) {
                candidates[count++] = j;
            }
        }
        double left = excess;
        for (int passed = 0; passed < count; ) {
            double limit = Double.POSITIVE_INFINITY;
            for (int k = passed; k < count; k++) {
                limit = Math.min(limit, ratio(candidates[k], costTolerance));
            }
            int flips = passed;
            int best = -1;
            for (int k = passed; k < count; k++) {
                int j = candidates[k];
                if (ratio(j, 0) <= limit) {
                    left -= Math.abs(pivotRow[j]) * (max[j] - min[j]);
                    best = best < 0 || Math.abs(pivotRow[j]) > Math.abs(pivotRow[best]) ? j : best;
                    candidates[k] = candidates[passed];
                    candidates[passed++] = j;
                }
            }
            if (best < 0 || left <= FEASIBLE) {
                flip(flips);
                return best;
            }
        }
        return -1;
    }

    private double ratio(int j, double slack) {
        return ((atMax[j] ? -reducedCost[j] : reducedCost[j]) + slack) / Math.abs(pivotRow[j]);
    }

    private void flip(int count) {
        if (count > 0) {
            Arrays.fill(work, 0);
            for (int k = 0; k < count; k++) {
                int j = candidates[k];
                atMax[j] = !atMax[j];
                double to = atMax[j] ? max[j] : min[j];
                matrix.addColumn(j, to - value[j], work);
                value[j] = to;
            }
            moveBasics();
        }
    }
}
