package org.tickwatt.controllers.internal.mpc.paper;

import static org.tickwatt.controllers.internal.mpc.paper.SparseNewton.FIXED;

import java.util.Optional;
import org.tickwatt.cells.internal.CellStep;
import org.tickwatt.controllers.internal.math.Progress;
import org.tickwatt.market.SignalTrace;

/**
 * The high-fidelity hour with a load that is free at every step.
 *
 * <p>The variables are each step's state of charge, the band and the purchase. Two neighbouring states give the step's
 * current and so its power, and the load is what remains: there are no equations to solve, and the Newton matrix is
 * tridiagonal with two full rows.
 */
public final class FlexibleSolver implements Solver {
    static final double LEAST_ENERGY_USD = 1e-3;
    static final double LEVEL_WEIGHT = 5;

    @Override
    public Solution solve(HourlyProblem problem, Progress<Solution.Solved> progress) {
        // Ratings, voltages and most surfaces seldom bind, and their rows would double the work.
        return new FlexibleNewton(problem)
                .solve(progress)
                .or(() -> solvePlainly(problem, true, progress))
                .orElse(Solution.Failed.INFEASIBLE);
    }

    /** Row by row. Empty if it fails, or if its optimum breaks a row that is left out. */
    static Optional<Solution> solvePlainly(HourlyProblem problem, boolean allRows, Progress<Solution.Solved> progress) {
        Hour hour = new Hour(problem, allRows);
        return hour.solve(progress.from(x -> hour.solved())) && hour.worstLeftOut <= 0
                ? Optional.of(hour.solved())
                : Optional.empty();
    }

    /** After so many steps, on the straight way to the terminal level. */
    static double firstSoc(HourlyProblem problem, int steps) {
        double start = problem.start().soc();
        double end = problem.terminal().nearest(problem.start().level())
                * (1 - problem.start().fade());
        return start + (end - start) * steps / problem.steps();
    }

    static double firstBandMw(HourlyProblem problem) {
        return problem.fixedBandMw().orElse(Math.min(2, problem.ratings().powerMw() / 2));
    }

    static boolean solve(HourlyProblem problem, InteriorPoint method, Progress<double[]> progress) {
        double scale = problem.moneyScale();
        return method.solve(10 * scale, 1e-6 * scale, progress);
    }

    static Solution.Solved solution(
            HourlyProblem problem, double bandMw, double purchaseMw, double fadeGained, double[] powersMw) {
        double objectiveUsd =
                problem.regulationUsd(0) * bandMw - problem.energyUsd(0) * purchaseMw - problem.fadeUsd() * fadeGained;
        return problem.solvedFlexibly(bandMw, powersMw, objectiveUsd);
    }

    private static final class Hour implements SparseNewton.Description {
        private final HourlyProblem problem;
        private final SignalTrace signal;
        private final CellStep step;
        private final boolean allRows;
        private final int steps;
        private final int states;
        private final int bandIndex;
        private final int purchaseIndex;
        private final double[] x;
        private final double[] powersMw;
        /** What fade costs through the limits of later steps, from the last pass. */
        private final double[] laterFadeUsd;

        private double fadeGained;
        private double worstLeftOut;

        // The step being described.
        private double[] multipliers = new double[0];
        private int before;
        private int after;
        private double afterByFade;
        private double rowsByFade;

        Hour(HourlyProblem problem, boolean allRows) {
            this.problem = problem;
            this.allRows = allRows;
            signal = problem.signal(0);
            steps = signal.steps();
            powersMw = new double[steps];
            laterFadeUsd = new double[steps];
            step = new CellStep(problem.paper(), CellStep.BACKWARD_EULER, problem.stepSeconds());
            states = problem.terminal().isPoint() ? steps - 1 : steps;
            purchaseIndex = states;
            bandIndex = problem.fixedBandMw().isPresent() ? FIXED : states + 1;
            x = new double[Math.max(purchaseIndex, bandIndex) + 1];
        }

        Solution.Solved solved() {
            return solution(problem, band(), x[purchaseIndex], fadeGained, powersMw);
        }

        boolean solve(Progress<double[]> progress) {
            int[] firstColumns = new int[x.length];
            for (int k = 0; k < states; k++) {
                x[k] = firstSoc(problem, k + 1);
                firstColumns[k] = Math.max(0, k - 1);
            }
            if (bandIndex != FIXED) {
                x[bandIndex] = firstBandMw(problem);
            }
            x[purchaseIndex] = band() + 1;
            return FlexibleSolver.solve(problem, new InteriorPoint(new SparseNewton(this, firstColumns), x), progress);
        }

        private double band() {
            return problem.fixedBandMw().orElseGet(() -> x[bandIndex]);
        }

        @Override
        public boolean describe(double[] rowMultipliers, SparseNewton newton) {
            multipliers = rowMultipliers;
            double band = band();
            double soc = problem.start().soc();
            double fade = problem.start().fade();
            worstLeftOut = Double.NEGATIVE_INFINITY;
            for (int k = 0; k < steps; k++) {
                before = k == 0 ? FIXED : k - 1;
                after = k < states ? k : FIXED;
                afterByFade = k < states ? 0 : -problem.terminal().min();
                double next = k < states ? x[k] : problem.terminal().min() * (1 - fade);
                if (!step.evaluate(soc, fade, (next - soc) / step.socPerQ) || step.powerQ <= 0) {
                    return false;
                }
                soc = next;
                fade += step.fadePerSide * step.side;
                powersMw[k] = step.power;
                describeStep(newton, k, band, soc, fade);
                laterFadeUsd[k] = rowsByFade;
            }
            double sum = 0;
            for (int k = steps - 1; k >= 0; k--) {
                double own = laterFadeUsd[k];
                laterFadeUsd[k] = sum;
                sum += own;
            }
            fadeGained = fade - problem.start().fade();
            newton.addGradient(purchaseIndex, Math.max(LEAST_ENERGY_USD, problem.energyUsd(0)));
            newton.addGradient(bandIndex, -problem.regulationUsd(0));
            newton.row(-x[purchaseIndex]).slope(purchaseIndex, -1);
            if (bandIndex != FIXED) {
                newton.row(-band).slope(bandIndex, -1);
                newton.row(band - problem.ratings().powerMw()).slope(bandIndex, 1);
            }
            return true;
        }

        private void describeStep(SparseNewton newton, int k, double band, double soc, double fade) {
            CellStep s = step;
            rowsByFade = 0;
            double alpha = signal.get(k);
            double powerUsd = row(newton, s.power - alpha * band - x[purchaseIndex], s.powerQ, s.powerX, s.powerF);
            newton.slope(purchaseIndex, -1).slope(bandIndex, -alpha);
            if (problem.limitsLoad()) {
                double loadMw = alpha * band + x[purchaseIndex] - s.power;
                powerUsd -= row(newton, loadMw - problem.battery().maxLoadMw(), -s.powerQ, -s.powerX, -s.powerF);
                newton.slope(purchaseIndex, 1).slope(bandIndex, alpha);
            }
            if (after != FIXED) {
                boolean last = k == steps - 1;
                level(newton, soc, fade, last ? problem.terminal().max() : problem.maxLevel(0), LEVEL_WEIGHT);
                level(newton, soc, fade, last ? problem.terminal().min() : problem.minLevel(0), -LEVEL_WEIGHT);
            }
            row(
                    newton,
                    LEVEL_WEIGHT * (HourlyProblem.MIN_SURFACE - s.negative),
                    -LEVEL_WEIGHT * s.negativePerQ,
                    -LEVEL_WEIGHT,
                    0);
            powerUsd += rare(newton, s.power - problem.ratings().maxChargeMw(), 1, s.powerQ, s.powerX, s.powerF);
            powerUsd -= rare(newton, s.power + problem.ratings().maxDischargeMw(), -1, s.powerQ, s.powerX, s.powerF);
            rare(newton, s.negative - HourlyProblem.MAX_SURFACE, LEVEL_WEIGHT, s.negativePerQ, 1, 0);
            rare(
                    newton,
                    s.positive - HourlyProblem.MAX_SURFACE,
                    LEVEL_WEIGHT,
                    s.positivePerQ,
                    s.positivePerSoc,
                    s.positivePerFade);
            rare(
                    newton,
                    s.positive - HourlyProblem.MIN_SURFACE,
                    -LEVEL_WEIGHT,
                    s.positivePerQ,
                    s.positivePerSoc,
                    s.positivePerFade);
            if (problem.paper().voltageLimits()) {
                rare(newton, s.volts - problem.maxVolts(), LEVEL_WEIGHT, s.voltsQ, s.voltsX, s.voltsF);
                rare(newton, s.volts - problem.minVolts(), -LEVEL_WEIGHT, s.voltsQ, s.voltsX, s.voltsF);
            }

            double sideUsd = s.fadePerSide * (problem.fadeUsd() + laterFadeUsd[k]);
            double perSoc = 1 / s.socPerQ;
            newton.addGradient(before, sideUsd * (s.sideX - s.sideQ * perSoc));
            newton.addGradient(after, sideUsd * s.sideQ * perSoc);
            rowsByFade += sideUsd * s.sideQ * perSoc * afterByFade;
            s.curvature();
            double qq = Math.max(0, sideUsd * s.sideQq + powerUsd * s.powerQq) * perSoc * perSoc;
            double qx = (sideUsd * s.sideQx + powerUsd * s.powerQx) * perSoc;
            newton.addHessian(before, before, qq - 2 * qx + sideUsd * s.sideXx + powerUsd * s.powerXx);
            newton.addHessian(after, before, qx - qq);
            newton.addHessian(after, after, qq);
        }

        private void level(SparseNewton newton, double soc, double fade, double bound, double weight) {
            rowsByFade += multiplier(newton) * weight * bound;
            newton.row(weight * (soc - bound * (1 - fade))).slope(after, weight);
        }

        private double rare(SparseNewton newton, double value, double factor, double byQ, double bySoc, double byFade) {
            if (allRows) {
                return row(newton, factor * value, factor * byQ, factor * bySoc, factor * byFade);
            }
            worstLeftOut = factor * value > worstLeftOut ? factor * value : worstLeftOut;
            return 0;
        }

        /** Returns the row's multiplier. */
        private double row(SparseNewton newton, double value, double byQ, double bySoc, double byFade) {
            double multiplier = multiplier(newton);
            double byAfter = byQ / step.socPerQ;
            rowsByFade += multiplier * (byFade + byAfter * afterByFade);
            newton.row(value).slope(before, bySoc - byAfter).slope(after, byAfter);
            return multiplier;
        }

        private double multiplier(SparseNewton newton) {
            return multipliers.length == 0 ? 0 : multipliers[newton.rows()];
        }
    }
}
