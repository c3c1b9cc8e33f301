package org.tickwatt.controllers.internal.mpc.paper;

import java.util.Arrays;
import org.tickwatt.controllers.internal.math.Progress;

/**
 * A primal-dual interior-point method, with Mehrotra's predictor and corrector, for smooth programs with inequalities
 * only and a banded structure. An iteration takes time linear in the size. General solvers are a hundred times slower
 * on these programs; Ipopt checks the answers.
 */
final class InteriorPoint {
    private static final int MAX_ITERATIONS = 150;
    private static final double FEASIBLE = 1e-7;

    /**
     * A program to minimise, near its last point, and the Newton equations there. It has the same rows, in the same
     * order, at every point, and they must be at most zero.
     */
    interface Newton {
        /**
         * Moves to a point. False if that is outside the program's domain.
         *
         * @param multipliers of the rows; empty at the first call
         */
        boolean describe(double[] x, double[] multipliers);

        int rows();

        double[] values();

        double[] gradient();

        /** Adds each row's slopes times themselves, weighted, to the Hessian. */
        void addRowsSquared(double[] weights);

        /** LDLᵀ of the matrix plus {@code shift} on the diagonal. False if that is clearly not positive definite. */
        boolean factorise(double shift);

        /** Solves for a right side of minus the gradient, less each row's slopes times its factor. */
        void solve(double[] factors, double[] dx);

        /** How much each row changes along a step. */
        void times(double[] dx, double[] changes);
    }

    private final Newton model;
    private final double[] x;
    private final double[] dx;
    private final int rows;
    private final double[] slack;
    private final double[] y;
    private final double[] dSlack;
    private final double[] dy;
    private final double[] inverseSlack;
    private final double[] target;
    private final double[] factors;
    private final boolean started;
    private double shift;

    /** @param x the starting point, which need not be feasible, and afterwards the answer */
    InteriorPoint(Newton model, double[] x) {
        this.model = model;
        this.x = x;
        dx = new double[x.length];
        started = model.describe(x, new double[0]);
        rows = model.rows();
        factors = new double[rows];
        slack = new double[rows];
        y = new double[rows];
        dSlack = new double[rows];
        dy = new double[rows];
        inverseSlack = new double[rows];
        target = new double[rows];
    }

    /** NaN if the pivot is clearly negative. */
    static double invert(double pivot, double diagonal) {
        if (!(pivot > -1e-11 * Math.abs(diagonal))) {
            return Double.NaN;
        }
        // A pivot lost to rounding belongs to a direction that the active constraints have pinned.
        return pivot > 1e-15 * diagonal ? 1 / pivot : 0;
    }

    double[] multipliers() {
        return y;
    }

    /**
     * @param startingGap roughly how far from the optimum the objective starts
     * @param finalGap how near it must come
     */
    boolean solve(double startingGap, double finalGap) {
        return solve(startingGap, finalGap, Progress.none());
    }

    boolean solve(double startingGap, double finalGap, Progress<double[]> progress) {
        for (int i = 0; i < rows; i++) {
            slack[i] = Math.max(Math.abs(model.values()[i]), 0.1);
            y[i] = startingGap / rows / slack[i];
        }
        if (!started || !model.describe(x, y)) {
            return false;
        }
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            weigh();
            double gap = gap(0);
            if (!(gap < 1e9 * startingGap) || !factorise()) {
                return false;
            }
            double reach = direction();
            if (gap < finalGap && isFeasible() && Math.abs(predictedChange()) < 10 * finalGap) {
                return true;
            }
            progress.iterate();
            double ratio = gap(reach) / gap;
            aim(Math.max(ratio * ratio * gap, 0.2 * finalGap) / rows, reach);
            if (!step(0.995 * direction())) {
                return false;
            }
            progress.reach(() -> x);
        }
        return false;
    }

    private void weigh() {
        for (int i = 0; i < rows; i++) {
            double inverse = 1 / slack[i];
            inverseSlack[i] = inverse;
            factors[i] = y[i] * inverse;
        }
        Arrays.fill(target, 0);
        model.addRowsSquared(factors);
    }

    /** After so much of the last direction. */
    private double gap(double reach) {
        double gap = 0;
        for (int i = 0; i < rows; i++) {
            gap += (y[i] + reach * dy[i]) * (slack[i] + reach * dSlack[i]);
        }
        return gap;
    }

    private boolean isFeasible() {
        double[] values = model.values();
        for (int i = 0; i < rows; i++) {
            if (!(values[i] < FEASIBLE)) {
                return false;
            }
        }
        return true;
    }

    private void aim(double centre, double reach) {
        for (int i = 0; i < rows; i++) {
            // After a short predictor step, the whole correction would overshoot.
            target[i] = centre - reach * dSlack[i] * dy[i];
        }
    }

    /** Where the program is not convex, the smallest shift that works turns the step towards steepest descent. */
    private boolean factorise() {
        if (model.factorise(0)) {
            return true;
        }
        for (shift = Math.max(1e-6, shift / 4); shift < 1e12; shift *= 8) {
            if (model.factorise(shift)) {
                return true;
            }
        }
        return false;
    }

    /** The Newton step towards slack × multiplier = target. Returns how much of it keeps both positive. */
    private double direction() {
        double[] values = model.values();
        for (int i = 0; i < rows; i++) {
            factors[i] = (target[i] + y[i] * (values[i] + slack[i])) * inverseSlack[i];
        }
        model.solve(factors, dx);
        model.times(dx, dSlack);
        follow(values);
        return reach();
    }

    /** Apart from the search for the reach, so that this loop is vectorised. */
    private void follow(double[] values) {
        for (int i = 0; i < rows; i++) {
            double change = -(values[i] + slack[i] + dSlack[i]);
            dy[i] = (target[i] - y[i] * change) * inverseSlack[i] - y[i];
            dSlack[i] = change;
        }
    }

    private double reach() {
        double excess = 1;
        for (int i = 0; i < rows; i++) {
            if (-dSlack[i] > excess * slack[i]) {
                excess = -dSlack[i] * inverseSlack[i];
            }
            if (-dy[i] > excess * y[i]) {
                excess = -dy[i] / y[i];
            }
        }
        return 1 / excess;
    }

    private double predictedChange() {
        double change = 0;
        for (int j = 0; j < dx.length; j++) {
            change += model.gradient()[j] * dx[j];
        }
        return change;
    }

    /** A point outside the model's domain only shortens the step. */
    private boolean step(double length) {
        move(length);
        for (double taken = length; taken > 1e-8; taken /= 2) {
            if (model.describe(x, y)) {
                return true;
            }
            move(-taken / 2);
        }
        return false;
    }

    private void move(double length) {
        for (int j = 0; j < x.length; j++) {
            x[j] += length * dx[j];
        }
        for (int i = 0; i < rows; i++) {
            slack[i] += length * dSlack[i];
            y[i] += length * dy[i];
        }
    }
}
