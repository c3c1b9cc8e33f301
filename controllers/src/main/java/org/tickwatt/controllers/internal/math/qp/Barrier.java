package org.tickwatt.controllers.internal.math.qp;

import java.util.Optional;

/**
 * Mehrotra's interior-point method. A row has a slack, whose multiplier is y, and a breach, whose multiplier is the row's
 * price less y. Both are eliminated, so a row that may be broken costs the matrix nothing.
 */
final class Barrier {
    private static final double NEAR_GAP = 0.1;
    private static final double FAR_GAP = 1e7;
    private static final int EXACTING_ITERATIONS = 50;
    private static final double MEAN_GAP = 1e-9;
    private static final double RESIDUAL = 1e-8;

    private final Program program;
    private final Program.Rows rows;
    private final NewtonMatrix matrix;
    private final double[] x;
    private final double[] dx;
    /** The Lagrangian's gradient, and at an equation's place its residual. */
    private final double[] gradient;

    private final double[] excess;
    private final double[] slack;
    private final double[] breach;
    private final double[] y;
    private final double[] z;
    private final double[] dSlack;
    private final double[] dBreach;
    private final double[] dy;
    private final double[] weights;
    /** What each slack and each breach aims at, over its multiplier. */
    private final double[] slackAim;

    private final double[] breachAim;

    Barrier(Program program) {
        this.program = program;
        rows = program.inequalities;
        matrix = new NewtonMatrix(program);
        x = program.start.clone();
        dx = new double[x.length];
        gradient = new double[x.length];
        excess = new double[rows.count];
        slack = new double[rows.count];
        breach = new double[rows.count];
        y = new double[rows.count];
        z = new double[rows.count];
        dSlack = new double[rows.count];
        dBreach = new double[rows.count];
        dy = new double[rows.count];
        weights = new double[rows.count];
        slackAim = new double[rows.count];
        breachAim = new double[rows.count];
    }

    /** Starts as if no row were broken. That is quick, and stalls if one must be. */
    Optional<Program.Answer> solveFromNear() {
        for (int i = 0; i < rows.count; i++) {
            slack[i] = Math.max(Math.abs(rows.times(i, x) - rows.bounds[i]), 0.3);
            y[i] = Math.min(NEAR_GAP / slack[i], rows.prices[i] / 2);
            z[i] = rows.prices[i] - y[i];
            breach[i] = NEAR_GAP / z[i];
        }
        return solve(30);
    }

    /** Starts with each row met by its slack and breach, at a gap as large as the prices. */
    Optional<Program.Answer> solveFromFar() {
        for (int i = 0; i < rows.count; i++) {
            double half = (rows.times(i, x) - rows.bounds[i]) / 2;
            double least = FAR_GAP / rows.prices[i];
            double both = least + Math.sqrt(least * least + half * half);
            slack[i] = both - half;
            breach[i] = both + half;
            y[i] = FAR_GAP / slack[i];
            z[i] = rows.prices[i] - y[i];
        }
        return solve(120);
    }

    private Optional<Program.Answer> solve(int iterations) {
        double unsettled = 1;
        for (int iteration = 0; iteration < iterations; iteration++) {
            double residual = evaluate();
            double gap = meanGap(0);
            if (!Double.isFinite(gap + residual)) {
                break;
            }
            // Rounding sets a floor, which rises with the price of what is broken.
            double tolerance = iteration < EXACTING_ITERATIONS ? 1 : Math.pow(1.3, iteration - EXACTING_ITERATIONS);
            if (gap < tolerance * MEAN_GAP && residual < Math.min(tolerance, 1e3) * RESIDUAL && unsettled < 1e-6) {
                return Optional.of(new Program.Answer(x, gradient));
            }
            for (int i = 0; i < rows.count; i++) {
                weights[i] = y[i] * z[i] / (slack[i] * z[i] + breach[i] * y[i]);
                slackAim[i] = 0;
                breachAim[i] = 0;
            }
            matrix.factorise(weights);
            double reach = direction();
            double ratio = meanGap(reach) / gap;
            double centre = Math.max(Math.min(1, ratio * ratio * ratio) * gap, 0.3 * MEAN_GAP);
            for (int i = 0; i < rows.count; i++) {
                // After a short predictor step, the whole correction would overshoot.
                slackAim[i] = (centre - reach * dSlack[i] * dy[i]) / y[i];
                breachAim[i] = (centre + reach * dBreach[i] * dy[i]) / z[i];
            }
            double length = 0.995 * direction();
            move(length);
            unsettled *= 1 - length;
        }
        return Optional.empty();
    }

    /** Returns the largest residual of a row or an equation. */
    private double evaluate() {
        System.arraycopy(program.costs, 0, gradient, 0, x.length);
        Program.Rows curvature = program.curvature;
        for (int i = 0; i < curvature.count; i++) {
            int row = curvature.places[i];
            int column = curvature.columns[i];
            gradient[row] += curvature.factors[i] * x[column];
            gradient[column] += row == column ? 0 : curvature.factors[i] * x[row];
        }
        double worst = 0;
        Program.Rows equations = program.equations;
        for (int i = 0; i < equations.count; i++) {
            int place = equations.places[i];
            equations.addTo(gradient, i, x[place]);
            gradient[place] = equations.times(i, x) - equations.bounds[i];
            worst = Math.max(worst, Math.abs(gradient[place]));
        }
        for (int i = 0; i < rows.count; i++) {
            rows.addTo(gradient, i, y[i]);
            excess[i] = rows.times(i, x) - rows.bounds[i];
            double residual = Math.abs(excess[i] + slack[i] - breach[i]);
            worst = residual > worst ? residual : worst;
        }
        return worst;
    }

    private double meanGap(double length) {
        double sum = 0;
        for (int i = 0; i < rows.count; i++) {
            sum += (slack[i] + length * dSlack[i]) * (y[i] + length * dy[i])
                    + (breach[i] + length * dBreach[i]) * (z[i] - length * dy[i]);
        }
        return sum / (2 * rows.count);
    }

    /** The Newton step towards the aims. Returns how much of it keeps all pairs positive. */
    private double direction() {
        for (int j = 0; j < dx.length; j++) {
            dx[j] = -gradient[j];
        }
        for (int i = 0; i < rows.count; i++) {
            rows.addTo(dx, i, -weights[i] * (excess[i] + slackAim[i] - breachAim[i]));
        }
        matrix.solve(dx);
        double over = 1;
        for (int i = 0; i < rows.count; i++) {
            dy[i] = weights[i] * (rows.times(i, dx) + excess[i] + slackAim[i] - breachAim[i]);
            double byY = dy[i] / y[i];
            double byZ = dy[i] / z[i];
            dSlack[i] = slackAim[i] - slack[i] * (1 + byY);
            dBreach[i] = breachAim[i] - breach[i] * (1 - byZ);
            over = -byY > over ? -byY : byZ > over ? byZ : over;
            if (-dSlack[i] > over * slack[i]) {
                over = -dSlack[i] / slack[i];
            }
            if (-dBreach[i] > over * breach[i]) {
                over = -dBreach[i] / breach[i];
            }
        }
        return 1 / over;
    }

    private void move(double length) {
        for (int j = 0; j < x.length; j++) {
            x[j] += length * dx[j];
        }
        for (int i = 0; i < rows.count; i++) {
            slack[i] += length * dSlack[i];
            breach[i] += length * dBreach[i];
            y[i] += length * dy[i];
            z[i] -= length * dy[i];
        }
    }
}
