package org.tickwatt.controllers.internal.math;

import java.util.Arrays;

/** A symmetric matrix stored from each row's first entry to its diagonal. A chain factorises in linear time. */
public final class Skyline {
    /** What a method makes of a pivot that rounding, or a matrix that is not definite, has spoilt. */
    @FunctionalInterface
    public interface Pivoting {
        /**
         * One over the pivot, or NaN to give up.
         *
         * @param size the sum of the sizes of the pivot's terms, of which the diagonal entry is the first
         */
        double invert(int row, double pivot, double diagonal, double size);
    }

    private final int[] first;
    /** Entry (i, j) is at {@code offsets[i] + j}. */
    private final int[] offsets;

    private final double[] entries;
    private final double[] factors;
    private final double[] inversePivots;

    public Skyline(int[] firstColumns) {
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

    public void clear() {
        Arrays.fill(entries, 0);
    }

    public double[] save() {
        return entries.clone();
    }

    public void restore(double[] saved) {
        System.arraycopy(saved, 0, entries, 0, entries.length);
    }

    /** Needs {@code column <= row}. */
    public void add(int row, int column, double value) {
        entries[offsets[row] + column] += value;
    }

    /** LDLᵀ of the matrix plus {@code shift} on the diagonal. False if the pivoting gives up. */
    public boolean factorise(double shift, Pivoting pivoting) {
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
            double size = Math.abs(diagonal);
            for (int j = first[i]; j < i; j++) {
                double scaled = factors[row + j] * inversePivots[j];
                double part = scaled * factors[row + j];
                pivot -= part;
                size += Math.abs(part);
                factors[row + j] = scaled;
            }
            inversePivots[i] = pivoting.invert(i, pivot, diagonal, size);
            if (Double.isNaN(inversePivots[i])) {
                return false;
            }
        }
        return true;
    }

    /** In place. */
    public void solve(double[] x) {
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
            int row = offsets[i];
            double known = x[i];
            for (int j = first[i]; j < i; j++) {
                x[j] -= factors[row + j] * known;
            }
        }
    }
}
