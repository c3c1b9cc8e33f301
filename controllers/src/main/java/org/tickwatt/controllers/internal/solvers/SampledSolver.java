package org.tickwatt.controllers.internal.solvers;

import java.util.List;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.controllers.Setup;
import org.tickwatt.market.SignalTrace;
import org.tickwatt.plant.Baseline;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.internal.Pack;

/**
 * One commitment for the best mean outcome over sampled signal hours.
 *
 * <p>Each sample runs on the plant's own model, limits included, so running full or empty costs the score that it would.
 * The net purchase brings the mean final level to the terminal one; a sample that ends lower is charged for the energy
 * to make that up. A scalar search then finds the band.
 */
public final class SampledSolver implements Solver {
    /** Ten-second means keep 98% of RegD's variance, far more than a handful of samples can resolve. */
    private static final double BLOCK_SECONDS = 10;

    private static final double BAND_TOLERANCE_MW = 0.02;
    private static final double LEVEL_TOLERANCE = 0.002;
    private static final int MAX_NET_TRIALS = 5;

    private record Outcome(double bandMw, double netMw, double meanLevel, double objectiveUsd) {}

    private final Setup.Scoring scoring;

    public SampledSolver(Setup.Scoring scoring) {
        this.scoring = scoring;
    }

    @Override
    public Solution solve(Problem problem) {
        Search search = new Search(problem);
        if (problem.fixedBandMw().isEmpty() && problem.regulationUsd(0) > 0) {
            double most = problem.ratings().powerMw();
            new BrentOptimizer(0.01, BAND_TOLERANCE_MW * Math.min(1, most / 10))
                    .optimize(
                            new MaxEval(200),
                            new UnivariateObjectiveFunction(search::objectiveUsd),
                            GoalType.MAXIMIZE,
                            new SearchInterval(0, most, Math.min(1, most / 2)));
        }
        return new Solution.Solved(search.best.bandMw, Baseline.net(search.best.netMw), search.best.objectiveUsd);
    }

    private final class Search {
        private final Problem problem;
        private final List<SignalTrace> samples;
        private final double[][] means;
        private final double[] shortfallsMw;
        private final double[] response;
        private final int stride;
        private final int blocks;
        private final double mwhPerLevel;
        private final double target;
        private final Outcome first;
        private Outcome best;

        Search(Problem problem) {
            this.problem = problem;
            samples = problem.samples();
            stride = (int) Math.max(1, BLOCK_SECONDS / problem.stepSeconds());
            blocks = problem.steps() / stride;
            shortfallsMw = new double[blocks];
            response = new double[problem.steps()];
            means = new double[samples.size()][blocks];
            for (int i = 0; i < means.length; i++) {
                for (int k = 0; k < problem.steps(); k++) {
                    means[i][k / stride] += samples.get(i).get(k) / stride;
                }
            }
            double ampHours = problem.paper().ampHoursPerSoc();
            double restingVolts = new Pack(problem.battery(), problem.start()).volts();
            mwhPerLevel = (1 - problem.start().fade())
                    * ampHours
                    * restingVolts
                    / problem.paper().wattsPerMw();
            target = problem.terminal().nearest(problem.start().level());
            double band = problem.fixedBandMw().orElse(0);
            first = balance(
                    band,
                    mwhPerLevel * (target - problem.start().level())
                            - band * problem.signal(0).mean());
            best = first;
        }

        double objectiveUsd(double bandMw) {
            // Losses grow with about the square of the band.
            double mean = problem.signal(0).mean();
            double lossMw = best.netMw + best.bandMw * mean - first.netMw;
            double ratio = best.bandMw > 0.1 ? Math.min(3, bandMw / best.bandMw) : 0;
            Outcome outcome = balance(bandMw, first.netMw - bandMw * mean + lossMw * Math.pow(ratio, 1.7));
            best = outcome.objectiveUsd > best.objectiveUsd ? outcome : best;
            return outcome.objectiveUsd;
        }

        private Outcome balance(double bandMw, double guessMw) {
            Outcome outcome = simulate(bandMw, guessMw);
            double slope = mwhPerLevel;
            for (int i = 1; i < MAX_NET_TRIALS && Math.abs(target - outcome.meanLevel) > LEVEL_TOLERANCE; i++) {
                Outcome next = simulate(bandMw, outcome.netMw + slope * (target - outcome.meanLevel));
                double secant = (next.netMw - outcome.netMw) / (next.meanLevel - outcome.meanLevel);
                slope = secant > 0 ? Math.min(secant, 4 * mwhPerLevel) : slope;
                outcome = next;
            }
            return outcome;
        }

        private Outcome simulate(double bandMw, double wantedNetMw) {
            double netMw = Math.max(
                    -Math.min(
                            problem.ratings().maxDischargeMw(),
                            problem.battery().maxLoadMw()),
                    Math.min(problem.ratings().maxChargeMw(), wantedNetMw));
            double seconds = stride * problem.stepSeconds();
            int count = bandMw == 0 ? 1 : samples.size();
            double levels = 0;
            double sumUsd = 0;
            for (int i = 0; i < count; i++) {
                Pack pack = new Pack(
                        problem.battery(),
                        new Condition(problem.start().soc(), problem.start().fade()),
                        seconds);
                boolean curtailed = false;
                for (int block = 0; block < blocks; block++) {
                    double requestedMw = means[i][block] * bandMw + netMw;
                    shortfallsMw[block] = requestedMw - pack.step(requestedMw, seconds);
                    curtailed |= shortfallsMw[block] != 0;
                }
                CellState end = pack.state();
                levels += end.level();
                sumUsd += problem.regulationUsd(0) * bandMw * (curtailed && bandMw > 0 ? paidShare(i, bandMw) : 1)
                        - problem.fadeUsd() * (end.fade() - problem.start().fade())
                        - problem.energyUsd(0) * mwhPerLevel * Math.max(0, target - end.level());
            }
            return new Outcome(
                    bandMw, netMw, levels / count, sumUsd / count - problem.energyUsd(0) * Math.max(0, netMw));
        }

        private double paidShare(int sample, double bandMw) {
            for (int k = 0; k < problem.steps(); k++) {
                response[k] = samples.get(sample).get(k) - shortfallsMw[k / stride] / bandMw;
            }
            return scoring.paidShareOf(samples.get(sample), response);
        }
    }
}
