package org.tickwatt.controllers.internal.mpc.ipopt;

/** A smooth program for {@link Ipopt}: minimise the objective within bounds on variables and constraints. */
interface Nlp {
    /** Receives a sparse matrix. Its entries must come in the same order at every point; repeated ones add up. */
    @FunctionalInterface
    interface Entries {
        void add(int row, int column, double value);
    }

    @SuppressWarnings("ArrayRecordComponent") // Handed to C as they are.
    record Bounds(double[] lower, double[] upper) {
        static final double NONE = 1e20;
    }

    Bounds variableBounds();

    Bounds constraintBounds();

    double[] start();

    /** The objective is linear, with these coefficients. */
    double[] costs();

    void constraints(double[] x, double[] values, Entries jacobian);

    /** Of the constraints' weighted sum, for either triangle. */
    void hessian(double[] x, double[] multipliers, Entries hessian);
}
