package org.tickwatt.controllers.internal.solvers;

/**
 * A primal-dual interior-point method, with Mehrotra's predictor and corrector, for smooth programs with inequalities
 * only and a banded structure. An iteration takes time linear in the size. General solvers are a hundred times slower
 * on these programs; Ipopt checks the answers.
 */
final class InteriorPoint {
    private static final int MAX_ITERATIONS = 150;
    private static final double FEASIBLE = 1e-7;

    /** A program to minimise. It has the same rows, in the same order, at every point. */
    interface Program {
        /**
         * Fills the model for one point.
         *
         * @param multipliers of the rows; empty at the first call
         * @return false if the point is outside the model's domain
         */
        boolean describe(double[] x, double[] multipliers, LocalModel model);
    }

    private final Program program;
    private final LocalModel model;
    private final double[] x;
    private final double[] dx;
    private final int rows;
    private final double[] slack;
    private final double[] y;
    private final double[] dSlack;
    private final double[] dy;
    private final double[] inverseSlack;
    private final double[] target;
    private final boolean started;
    private double shift;

    /** @param x the starting point, which need not be feasible, and afterwards the answer */
    InteriorPoint(Program program, int[] firstColumns, double[] x) {
        this.program = program;
        this.x = x;
        model = new LocalModel(firstColumns);
        dx = new double[x.length];
        started = program.describe(x, new double[0], model);
        rows = model.rows;
        slack = new double[rows];
        y = new double[rows];
        dSlack = new double[rows];
        dy = new double[rows];
        inverseSlack = new double[rows];
        target = new double[rows];
    }

    double[] multipliers() {
        return y;
    }

    /**
     * @param startingGap roughly how far from the optimum the objective starts
     * @param finalGap how near it must come
     */
    boolean solve(double startingGap, double finalGap) {
        for (int i = 0; i < rows; i++) {
            slack[i] = Math.max(Math.abs(model.values[i]), 0.1);
            y[i] = startingGap / rows / slack[i];
        }
        model.clear();
        if (!started || !program.describe(x, y, model)) {
            return false;
        }
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            double gap = 0;
            double violation = 0;
            for (int i = 0; i < rows; i++) {
                inverseSlack[i] = 1 / slack[i];
                model.addRowSquared(i, y[i] * inverseSlack[i]);
                gap += y[i] * slack[i];
                violation = Math.max(violation, model.values[i]);
                target[i] = 0;
            }
            if (!(gap < 1e9 * startingGap) || !factorise()) {
                return false;
            }
            double reach = direction();
            if (gap < finalGap && violation < FEASIBLE && Math.abs(predictedChange()) < 10 * finalGap) {
                return true;
            }
            double predictedGap = 0;
            for (int i = 0; i < rows; i++) {
                predictedGap += (y[i] + reach * dy[i]) * (slack[i] + reach * dSlack[i]);
            }
            double ratio = predictedGap / gap;
            double centre = Math.max(ratio * ratio * gap, 0.2 * finalGap) / rows;
            for (int i = 0; i < rows; i++) {
                // After a short predictor step, the whole correction would overshoot.
                target[i] = centre - reach * dSlack[i] * dy[i];
            }
            if (!step(0.995 * direction())) {
                return false;
            }
        }
        return false;
    }

    /** Where the program is not convex, the smallest shift that works turns the step towards steepest descent. */
    private boolean factorise() {
        if (model.matrix.factorise(0)) {
            return true;
        }
        for (shift = Math.max(1e-6, shift / 4); shift < 1e12; shift *= 8) {
            if (model.matrix.factorise(shift)) {
                return true;
            }
        }
        return false;
    }

    /** The Newton step towards slack × multiplier = target. Returns how much of it keeps both positive. */
    private double direction() {
        for (int j = 0; j < dx.length; j++) {
            dx[j] = -model.gradient[j];
        }
        for (int i = 0; i < rows; i++) {
            model.subtractRow(i, (target[i] + y[i] * (model.values[i] + slack[i])) * inverseSlack[i], dx);
        }
        model.matrix.solve(dx);
        double excess = 1;
        for (int i = 0; i < rows; i++) {
            dSlack[i] = -model.values[i] - slack[i] - model.times(i, dx);
            dy[i] = (target[i] - y[i] * dSlack[i]) * inverseSlack[i] - y[i];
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
            change += model.gradient[j] * dx[j];
        }
        return change;
    }

    /** A point outside the model's domain only shortens the step. */
    private boolean step(double length) {
        move(length);
        for (double taken = length; taken > 1e-8; taken /= 2) {
            model.clear();
            if (program.describe(x, y, model)) {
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
