package org.tickwatt.controllers.internal.math.qp;

import java.util.Arrays;
import org.tickwatt.controllers.internal.math.Skyline;

/** A program's symmetric Newton matrix, and its LDLᵀ factors. */
final class NewtonMatrix {
    /** Keeps a variable that nothing holds from having no pivot. It shortens steps, and does not move the optimum. */
    private static final double STIFFENING = 1e-8;

    private final Program program;
    private final int[] first;
    private final Skyline matrix;
    /** The entries that no weight changes. */
    private final double[] constant;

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
        matrix = new Skyline(first);
        addAtPlaces(program.curvature);
        addAtPlaces(program.equations);
        for (int i = 0; i < first.length; i++) {
            matrix.add(i, i, program.isEquation[i] ? 0 : STIFFENING);
        }
        constant = matrix.save();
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
            matrix.add(row, column, value);
        }
    }

    /** With each inequality's square, so weighted. */
    void factorise(double[] weights) {
        matrix.restore(constant);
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
        matrix.factorise(0, this::invert);
    }

    /** A pivot lost to rounding is given the least size that can be told from it, and the sign that it must have. */
    private double invert(int row, double pivot, double diagonal, double size) {
        double sign = program.isEquation[row] ? -1 : 1;
        return program.pinned[row] ? 0 : sign / Math.max(sign * pivot, 1e-15 * size + 1e-30);
    }

    /** In place. A pinned variable gets zero. */
    void solve(double[] x) {
        matrix.solve(x);
    }
}
