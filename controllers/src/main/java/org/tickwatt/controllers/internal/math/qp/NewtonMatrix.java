package org.tickwatt.controllers.internal.math.qp;

import java.util.Arrays;

/** A program's symmetric Newton matrix, stored from each row's first entry to its diagonal, and its LDLᵀ factors. */
final class NewtonMatrix {
    /** Keeps a variable that nothing holds from having no pivot. It shortens steps, and does not move the optimum. */
    private static final double STIFFENING = 1e-8;

    private final Program program;
    private final int[] first;
    /** Entry (i, j) is at {@code offsets[i] + j}. */
    private final int[] offsets;

    private final double[] constant;
    private final double[] entries;
    private final double[] inversePivots;

    NewtonMatrix(Program program) {
        this.program = program;
        first = new int[program.size];
        Arrays.setAll(first, i -> i);
        reachPlaces(program.curvature);
        reachPlaces(program.equations);
        Program.Rows rows = program.inequalities;
        for (int row = 0; row < rows.count; row++) {
            for (int i = rows.ends[row]; i < rows.ends[row + 1]; i++) {
                for (int j = rows.ends[row]; j < i; j++) {
                    reach(rows.columns[i], rows.columns[j]);
                }
            }
        }
        offsets = new int[first.length];
        int length = 0;
        for (int i = 0; i < first.length; i++) {
            offsets[i] = length - first[i];
            length += i - first[i] + 1;
        }
        entries = new double[length];
        inversePivots = new double[first.length];
        addAtPlaces(program.curvature);
        addAtPlaces(program.equations);
        for (int i = 0; i < first.length; i++) {
            entries[offsets[i] + i] += program.isEquation[i] ? 0 : STIFFENING;
        }
        constant = entries.clone();
    }

    private void reachPlaces(Program.Rows rows) {
        for (int row = 0; row < rows.count; row++) {
            for (int i = rows.ends[row]; i < rows.ends[row + 1]; i++) {
                reach(rows.places[row], rows.columns[i]);
            }
        }
    }

    private void reach(int one, int other) {
        if (!program.pinned[one] && !program.pinned[other]) {
            int row = Math.max(one, other);
            first[row] = Math.min(first[row], Math.min(one, other));
        }
    }

    private void addAtPlaces(Program.Rows rows) {
        for (int row = 0; row < rows.count; row++) {
            for (int i = rows.ends[row]; i < rows.ends[row + 1]; i++) {
                int place = rows.places[row];
                add(Math.max(place, rows.columns[i]), Math.min(place, rows.columns[i]), rows.factors[i]);
            }
        }
    }

    private void add(int row, int column, double value) {
        if (!program.pinned[row] && !program.pinned[column]) {
            entries[offsets[row] + column] += value;
        }
    }

    /** With each inequality's square, so weighted. */
    void factorise(double[] weights) {
        System.arraycopy(constant, 0, entries, 0, entries.length);
        Program.Rows rows = program.inequalities;
        for (int row = 0; row < rows.count; row++) {
            for (int i = rows.ends[row]; i < rows.ends[row + 1]; i++) {
                double scaled = weights[row] * rows.factors[i];
                for (int j = rows.ends[row]; j < rows.ends[row + 1]; j++) {
                    if (rows.columns[j] <= rows.columns[i]) {
                        add(rows.columns[i], rows.columns[j], scaled * rows.factors[j]);
                    }
                }
            }
        }
        for (int i = 0; i < first.length; i++) {
            eliminate(i);
        }
    }

    private void eliminate(int i) {
        int row = offsets[i];
        for (int j = first[i]; j < i; j++) {
            double sum = entries[row + j];
            for (int k = Math.max(first[i], first[j]); k < j; k++) {
                sum -= entries[row + k] * entries[offsets[j] + k];
            }
            entries[row + j] = sum;
        }
        double pivot = entries[row + i];
        double size = Math.abs(pivot);
        for (int j = first[i]; j < i; j++) {
            double scaled = entries[row + j] * inversePivots[j];
            double part = scaled * entries[row + j];
            pivot -= part;
            size += Math.abs(part);
            entries[row + j] = scaled;
        }
        // A pivot lost to rounding is given the least size that can be told from it, and the sign that it must have.
        double sign = program.isEquation[i] ? -1 : 1;
        inversePivots[i] = program.pinned[i] ? 0 : sign / Math.max(sign * pivot, 1e-15 * size + 1e-30);
    }

    /** In place. A pinned variable gets zero. */
    void solve(double[] x) {
        for (int i = 0; i < first.length; i++) {
            double sum = x[i];
            for (int j = first[i]; j < i; j++) {
                sum -= entries[offsets[i] + j] * x[j];
            }
            x[i] = sum;
        }
        for (int i = 0; i < first.length; i++) {
            x[i] *= inversePivots[i];
        }
        for (int i = first.length - 1; i >= 0; i--) {
            for (int j = first[i]; j < i; j++) {
                x[j] -= entries[offsets[i] + j] * x[i];
            }
        }
    }
}
