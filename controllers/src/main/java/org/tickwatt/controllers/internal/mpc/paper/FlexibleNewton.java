package org.tickwatt.controllers.internal.mpc.paper;

import static org.tickwatt.controllers.internal.mpc.paper.FlexibleSolver.LEAST_ENERGY_USD;
import static org.tickwatt.controllers.internal.mpc.paper.FlexibleSolver.LEVEL_WEIGHT;

import java.util.Optional;
import org.tickwatt.cells.internal.BatchCurvature;
import org.tickwatt.cells.internal.CellBatch;
import org.tickwatt.cells.internal.CellPass;
import org.tickwatt.cells.internal.CellStep;
import org.tickwatt.controllers.internal.math.Progress;

/**
 * {@link FlexibleSolver}'s program without the rows that seldom bind, in flat arrays. It takes the same iterations as
 * the plain description, which is the one to read first.
 *
 * <p>The variables are the soc before each step and after the last, the purchase and the band. The rows stand kind by
 * kind: the load's sign at each step, the low negative surface, full, empty, and then the bounds of purchase and band.
 */
final class FlexibleNewton implements InteriorPoint.Newton {
    private final HourlyProblem problem;
    private final double[] alphas;
    private final int steps;
    /** The steps that end at a free soc. */
    private final int states;

    private final boolean freeBand;
    private final int purchase;
    private final int band;
    private final int surfaceRows;
    private final int fullRows;
    private final int emptyRows;
    private final int boundRows;

    private final CellStep step;
    private final CellBatch batch;
    private final BatchCurvature curvature;
    private final Arrowhead matrix;
    private final double[] values;
    private final double[] gradient;
    private final double[] powersMw;
    /** The slopes of each step's power, and of its surface's row, by the soc before and after it. */
    private final double[] powerBefore;

    private final double[] powerAfter;
    private final double surfaceBefore;
    private final double surfaceAfter;
    /** What fade costs through the limits of later steps, from the last pass. */
    private final double[] laterFadeUsd;

    private double fade;
    private boolean keepsLeftOut;

    FlexibleNewton(HourlyProblem problem) {
        this.problem = problem;
        alphas = problem.signal(0).toArray();
        steps = alphas.length;
        states = problem.terminal().isPoint() ? steps - 1 : steps;
        freeBand = problem.fixedBandMw().isEmpty();
        purchase = steps + 1;
        band = steps + 2;
        surfaceRows = steps;
        fullRows = 2 * steps;
        emptyRows = fullRows + states;
        boundRows = emptyRows + states;
        step = new CellStep(problem.paper(), CellStep.BACKWARD_EULER, problem.stepSeconds());
        batch = new CellBatch(step, CellPass.SIZE + 1);
        curvature = new BatchCurvature(batch);
        matrix = new Arrowhead(steps + 1, states == steps, freeBand);
        values = new double[boundRows + (freeBand ? 3 : 1)];
        gradient = new double[steps + 3];
        powersMw = new double[steps];
        powerBefore = new double[steps];
        powerAfter = new double[steps];
        laterFadeUsd = new double[steps];
        surfaceAfter = -LEVEL_WEIGHT * step.negativePerQ / step.socPerQ;
        surfaceBefore = -LEVEL_WEIGHT - surfaceAfter;
    }

    /** Empty if it fails, or if its optimum breaks a row that is left out. */
    Optional<Solution> solve(Progress<Solution.Solved> progress) {
        double[] x = new double[steps + 3];
        for (int k = 0; k <= steps; k++) {
            x[k] = FlexibleSolver.firstSoc(problem, k);
        }
        x[band] = FlexibleSolver.firstBandMw(problem);
        x[purchase] = x[band] + 1;
        return FlexibleSolver.solve(problem, new InteriorPoint(this, x), progress.from(this::solved)) && keepsLeftOut
                ? Optional.of(solved(x))
                : Optional.empty();
    }

    /** At the point that was last described. */
    private Solution.Solved solved(double[] x) {
        return FlexibleSolver.solution(
                problem, x[band], x[purchase], fade - problem.start().fade(), powersMw);
    }

    @Override
    public boolean describe(double[] x, double[] multipliers) {
        double[] y = multipliers.length == 0 ? new double[values.length] : multipliers;
        fade = problem.start().fade();
        keepsLeftOut = true;
        gradient[0] = 0;
        matrix.diagonal[0] = 0;
        for (int first = 0; first < steps; first += CellPass.SIZE) {
            int count = Math.min(CellPass.SIZE, steps - first);
            if (!evaluate(x, first, count)) {
                return false;
            }
            describeCosts(y, first, count);
            describeSteps(x, first, count);
            describeLevels(x, y, first, Math.min(count, states - first));
            keepsLeftOut = keepsLeftOut && keepsLeftOut(first, count);
        }
        double sum = 0;
        for (int k = steps - 1; k >= 0; k--) {
            double own = laterFadeUsd[k];
            laterFadeUsd[k] = sum;
            sum += own;
        }
        gradient[purchase] = Math.max(LEAST_ENERGY_USD, problem.energyUsd(0));
        gradient[band] = -problem.regulationUsd(0);
        values[boundRows] = -x[purchase];
        if (freeBand) {
            values[boundRows + 1] = -x[band];
            values[boundRows + 2] = x[band] - problem.ratings().powerMw();
        }
        return true;
    }

    /** The side current does not depend on the fade, so all steps' fades are known before any power is. */
    private boolean evaluate(double[] x, int first, int count) {
        CellBatch b = batch;
        int free = Math.min(count, states - first);
        double perSoc = 1 / step.socPerQ;
        System.arraycopy(x, first, b.soc, 0, count);
        for (int k = 0; k < free; k++) {
            b.q[k] = (x[first + k + 1] - x[first + k]) * perSoc;
        }
        b.evaluateSide(0, free);
        double sum = fade;
        for (int k = 0; k < free; k++) {
            b.fade[k] = sum;
            sum += step.fadePerSide * b.side[k];
        }
        if (free < count) {
            b.fade[free] = sum;
            b.q[free] = (problem.terminal().min() * (1 - sum) - b.soc[free]) * perSoc;
            b.evaluateSide(free, count);
            sum += step.fadePerSide * b.side[free];
        }
        b.fade[count] = sum;
        fade = sum;
        b.evaluatePower(0, count);
        for (int k = 0; k < count; k++) {
            if (!(b.powerQ[k] > 0)) {
                return false;
            }
        }
        curvature.evaluate(count);
        return true;
    }

    /** Leaves in laterFadeUsd what fade costs through each step's own rows. */
    private void describeCosts(double[] y, int first, int count) {
        CellBatch b = batch;
        BatchCurvature c = curvature;
        double perSoc = 1 / step.socPerQ;
        double fadeUsd = problem.fadeUsd();
        double slope = gradient[first];
        double bend = matrix.diagonal[first];
        for (int i = 0; i < count; i++) {
            int k = first + i;
            double sideUsd = step.fadePerSide * (fadeUsd + laterFadeUsd[k]);
            double powerUsd = y[k];
            double byAfter = sideUsd * b.sideQ[i] * perSoc;
            double byQq = sideUsd * c.sideQq[i] + powerUsd * c.powerQq[i];
            double qq = byQq > 0 ? byQq * perSoc * perSoc : 0;
            double qx = (sideUsd * c.sideQx[i] + powerUsd * c.powerQx[i]) * perSoc;
            gradient[k] = slope + (sideUsd * b.sideX[i] - byAfter);
            matrix.diagonal[k] = bend + (qq - 2 * qx + sideUsd * c.sideXx[i] + powerUsd * c.powerXx[i]);
            matrix.below[k + 1] = qx - qq;
            laterFadeUsd[k] = powerUsd * b.powerF[i];
            slope = byAfter;
            bend = qq;
        }
        gradient[first + count] = slope;
        matrix.diagonal[first + count] = bend;
        if (first + count > states) {
            // The last soc is no variable: it follows the fade.
            laterFadeUsd[states] -= problem.terminal().min()
                    * (slope + y[states] * b.powerQ[count - 1] * perSoc + y[surfaceRows + states] * surfaceAfter);
        }
    }

    private void describeSteps(double[] x, int first, int count) {
        CellBatch b = batch;
        double perSoc = 1 / step.socPerQ;
        double bandMw = x[band];
        double purchaseMw = x[purchase];
        System.arraycopy(b.power, 0, powersMw, first, count);
        for (int i = 0; i < count; i++) {
            int k = first + i;
            values[k] = b.power[i] - alphas[k] * bandMw - purchaseMw;
            values[surfaceRows + k] = LEVEL_WEIGHT * (HourlyProblem.MIN_SURFACE - b.negative[i]);
            powerAfter[k] = b.powerQ[i] * perSoc;
            powerBefore[k] = b.powerX[i] - powerAfter[k];
        }
    }

    private void describeLevels(double[] x, double[] y, int first, int count) {
        double min = problem.minLevel(0);
        double max = problem.maxLevel(0);
        for (int i = 0; i < count; i++) {
            int k = first + i;
            if (k == steps - 1) {
                min = problem.terminal().min();
                max = problem.terminal().max();
            }
            double capacity = 1 - batch.fade[i + 1];
            values[fullRows + k] = LEVEL_WEIGHT * (x[k + 1] - max * capacity);
            values[emptyRows + k] = LEVEL_WEIGHT * (min * capacity - x[k + 1]);
            laterFadeUsd[k] += LEVEL_WEIGHT * (y[fullRows + k] * max - y[emptyRows + k] * min);
        }
    }

    private boolean keepsLeftOut(int first, int count) {
        CellBatch b = batch;
        return isWithin(
                        b.power,
                        0,
                        count,
                        -problem.ratings().maxDischargeMw(),
                        problem.ratings().maxChargeMw())
                && isWithin(b.negative, 0, count, Double.NEGATIVE_INFINITY, HourlyProblem.MAX_SURFACE)
                && isWithin(b.positive, 0, count, HourlyProblem.MIN_SURFACE, HourlyProblem.MAX_SURFACE)
                && (!problem.paper().voltageLimits()
                        || isWithin(b.volts, 0, count, problem.minVolts(), problem.maxVolts()))
                && (!problem.limitsLoad()
                        || isWithin(
                                values,
                                first,
                                first + count,
                                -problem.battery().maxLoadMw(),
                                Double.POSITIVE_INFINITY));
    }

    private static boolean isWithin(double[] numbers, int from, int until, double low, double high) {
        for (int i = from; i < until; i++) {
            if (numbers[i] < low || numbers[i] > high) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int rows() {
        return values.length;
    }

    @Override
    public double[] values() {
        return values;
    }

    @Override
    public double[] gradient() {
        return gradient;
    }

    @Override
    public void addRowsSquared(double[] weights) {
        Arrowhead m = matrix;
        double uu = weights[boundRows];
        double uv = 0;
        double vv = freeBand ? weights[boundRows + 1] + weights[boundRows + 2] : 0;
        // What the step before gave to the soc between the two.
        double square = 0;
        double withPurchase = 0;
        double withBand = 0;
        for (int k = 0; k < steps; k++) {
            double before = weights[k] * powerBefore[k];
            double after = weights[k] * powerAfter[k];
            double surface = weights[surfaceRows + k];
            m.diagonal[k] += square + before * powerBefore[k] + surface * (surfaceBefore * surfaceBefore);
            m.below[k + 1] += before * powerAfter[k] + surface * (surfaceBefore * surfaceAfter);
            m.withU[k] = withPurchase - before;
            m.withV[k] = withBand - before * alphas[k];
            square = after * powerAfter[k] + surface * (surfaceAfter * surfaceAfter);
            withPurchase = -after;
            withBand = -after * alphas[k];
            uu += weights[k];
            uv += weights[k] * alphas[k];
            vv += weights[k] * alphas[k] * alphas[k];
        }
        m.diagonal[steps] += square;
        m.withU[steps] = withPurchase;
        m.withV[steps] = withBand;
        m.uu = uu;
        m.uv = uv;
        m.vv = vv;
        for (int k = 0; k < states; k++) {
            m.diagonal[k + 1] += LEVEL_WEIGHT * LEVEL_WEIGHT * (weights[fullRows + k] + weights[emptyRows + k]);
        }
    }

    @Override
    public boolean factorise(double shift) {
        return matrix.factorise(shift);
    }

    @Override
    public void solve(double[] factors, double[] dx) {
        double byPurchase = factors[boundRows];
        double byBand = freeBand ? factors[boundRows + 1] - factors[boundRows + 2] : 0;
        double after = 0;
        for (int k = 0; k < steps; k++) {
            double surface = factors[surfaceRows + k];
            dx[k] = -gradient[k] - after - (factors[k] * powerBefore[k] + surface * surfaceBefore);
            after = factors[k] * powerAfter[k] + surface * surfaceAfter;
            byPurchase += factors[k];
            byBand += factors[k] * alphas[k];
        }
        dx[steps] = -gradient[steps] - after;
        dx[purchase] = byPurchase - gradient[purchase];
        dx[band] = byBand - gradient[band];
        for (int k = 0; k < states; k++) {
            dx[k + 1] -= LEVEL_WEIGHT * (factors[fullRows + k] - factors[emptyRows + k]);
        }
        matrix.solve(dx);
    }

    @Override
    public void times(double[] dx, double[] changes) {
        double purchaseMw = dx[purchase];
        double bandMw = dx[band];
        for (int k = 0; k < steps; k++) {
            double before = dx[k];
            double after = dx[k + 1];
            changes[k] = powerBefore[k] * before + powerAfter[k] * after - purchaseMw - alphas[k] * bandMw;
            changes[surfaceRows + k] = surfaceBefore * before + surfaceAfter * after;
        }
        for (int k = 0; k < states; k++) {
            changes[fullRows + k] = LEVEL_WEIGHT * dx[k + 1];
            changes[emptyRows + k] = -LEVEL_WEIGHT * dx[k + 1];
        }
        changes[boundRows] = -purchaseMw;
        if (freeBand) {
            changes[boundRows + 1] = -bandMw;
            changes[boundRows + 2] = bandMw;
        }
    }
}
