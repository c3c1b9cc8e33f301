package org.tickwatt.controllers.internal.mpc.paper;

import java.util.Arrays;

/** A symmetric matrix stored from each row's first entry to its diagonal. A chain factorises in linear time. */
final class Skyline {
    private final int[] first;
    /** Entry (i, j) is at {@code offsets[i] + j}. */
    private final int[] offsets;

    private final double[] entries;
    private final double[] factors;
    private final double[] inversePivots;

    Skyline(int[] firstColumns) {
        first = firstColumns;
        offsets = new int[first.length];
        int size = 0;
        for (int i = 0; i < first.length; i++) {
            offsets[i] = size - first[i];
            size += i - first[i] + 1;
        }
        entries = new double[size];
        factors = new double[size];
        inversePivots = new double[first.length];
    }

    void clear() {
        Arrays.fill(entries, 0);
    }

    /** Needs {@code column <= row}. */
    void add(int row, int column, double value) {
        entries[offsets[row] + column] += value;
    }

    /** LDLᵀ of the matrix plus {@code shift} on the diagonal. False if that is clearly not positive definite. */
    boolean factorise(double shift) {
        for (int i = 0; i < first.length; i++) {
            int row = offsets[i];
            for (int j = first[i]; j < i; j++) {
                double sum = entries[row + j];
                for (int k = Math.max(first[i], first[j]); k < j; k++) {
                    sum -= factors[row + k] * factors[offsets[j] + k];
                }
                factors[row + j] = sum;
            }
            double diagonal = entries[row + i] + shift;
            double pivot = diagonal;
            for (int j = first[i]; j < i; j++) {
                double scaled = factors[row + j] * inversePivots[j];
                pivot -= scaled * factors[row + j];
                factors[row + j] = scaled;
            }
            inversePivots[i] = invert(pivot, diagonal);
            if (Double.isNaN(inversePivots[i])) {
                return false;
            }
        }
        return true;
    }

    /** NaN if the pivot is clearly negative. */
    static double invert(double pivot, double diagonal) {
        if (!(pivot > -1e-11 * Math.abs(diagonal))) {
            return Double.NaN;
        }
        // A pivot lost to rounding belongs to a direction that the active constraints have pinned.
        return pivot > 1e-15 * diagonal ? 1 / pivot : 0;
    }

    /** In place. */
    void solve(double[] x) {
        for (int i = 0; i < first.length; i++) {
            double sum = x[i];
            for (int j = first[i]; j < i; j++) {
                sum -= factors[offsets[i] + j] * x[j];
            }
            x[i] = sum;
        }
        for (int i = 0; i < first.length; i++) {
            x[i] *= inversePivots[i];
        }
        for (int i = first.length - 1; i >= 0; i--) {
            for (int j = first[i]; j < i; j++) {
                x[j] -= factors[offsets[i] + j] * x[i];
            }
        }
    }
}
