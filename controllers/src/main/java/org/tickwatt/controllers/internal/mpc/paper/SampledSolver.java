package org.tickwatt.controllers.internal.mpc.paper;

import java.util.List;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import org.tickwatt.cells.internal.CellLanes;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.controllers.Setup;
import org.tickwatt.controllers.internal.math.Progress;
import org.tickwatt.market.SignalTrace;
import org.tickwatt.plant.Baseline;
import org.tickwatt.plant.Ratings;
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

    private record Outcome(double bandMw, double netMw, double objectiveUsd) {}

    private record Trial(double netMw, double meanLevel) {}

    private final Setup.Scoring scoring;

    public SampledSolver(Setup.Scoring scoring) {
        this.scoring = scoring;
    }

    @Override
    public Solution solve(HourlyProblem problem, Progress<Solution.Solved> progress) {
        progress.iterate();
        Search search = new Search(problem);
        progress.reach(search::solved);
        if (problem.fixedBandMw().isEmpty() && problem.regulationUsd(0) > 0) {
            double most = problem.ratings().powerMw();
            new BrentOptimizer(0.01, BAND_TOLERANCE_MW * Math.min(1, most / 10))
                    .optimize(
                            new MaxEval(200),
                            new UnivariateObjectiveFunction(bandMw -> {
                                progress.iterate();
                                double usd = search.objectiveUsd(bandMw);
                                progress.reach(search::solved);
                                return usd;
                            }),
                            GoalType.MAXIMIZE,
                            new SearchInterval(0, most, Math.min(1, most / 2)));
        }
        return search.solved();
    }

    private final class Search {
        private final HourlyProblem problem;
        private final List<SignalTrace> samples;
        private final CellLanes lanes;
        /** By block, and then by sample. */
        private final double[][] means;
        /** Of the last trial. */
        private final double[][] shortfallsMw;

        private final double[] powersMw;
        private final double[] response;
        private final int stride;
        private final int blocks;
        private final double mwhPerLevel;
        private final double target;
        private final Outcome first;
        private Outcome best;

        Search(HourlyProblem problem) {
            this.problem = problem;
            samples = problem.samples();
            stride = (int) Math.max(1, BLOCK_SECONDS / problem.stepSeconds());
            blocks = problem.steps() / stride;
            lanes = new CellLanes(
                    problem.paper(), problem.battery().levels(), samples.size(), stride * problem.stepSeconds());
            shortfallsMw = new double[blocks][samples.size()];
            powersMw = new double[samples.size()];
            response = new double[problem.steps()];
            means = new double[blocks][samples.size()];
            for (int i = 0; i < samples.size(); i++) {
                average(i);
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

        Solution.Solved solved() {
            return new Solution.Solved(best.bandMw, Baseline.net(best.netMw), best.objectiveUsd);
        }

        private void average(int sample) {
            SignalTrace signal = samples.get(sample);
            for (int block = 0; block < blocks; block++) {
                double sum = 0;
                for (int k = block * stride; k < (block + 1) * stride; k++) {
                    sum += signal.get(k);
                }
                means[block][sample] = sum / stride;
            }
        }

        double objectiveUsd(double bandMw) {
            // Losses grow with about the square of the band.
            double mean = problem.signal(0).mean();
            double lossMw = best.netMw + best.bandMw * mean - first.netMw;
            double ratio = best.bandMw > 0.1 ? Math.min(3, bandMw / best.bandMw) : 0;
            Outcome outcome = balance(bandMw, first.netMw - bandMw * mean + lossMw * StrictMath.pow(ratio, 1.7));
            best = outcome.objectiveUsd > best.objectiveUsd ? outcome : best;
            return outcome.objectiveUsd;
        }

        private Outcome balance(double bandMw, double guessMw) {
            Trial trial = simulate(bandMw, guessMw);
            double slope = mwhPerLevel;
            for (int i = 1; i < MAX_NET_TRIALS && Math.abs(target - trial.meanLevel) > LEVEL_TOLERANCE; i++) {
                Trial next = simulate(bandMw, trial.netMw + slope * (target - trial.meanLevel));
                double secant = (next.netMw - trial.netMw) / (next.meanLevel - trial.meanLevel);
                slope = secant > 0 ? Math.min(secant, 4 * mwhPerLevel) : slope;
                trial = next;
            }
            return new Outcome(bandMw, trial.netMw, meanUsd(bandMw) - problem.energyUsd(0) * Math.max(0, trial.netMw));
        }

        /** Without a band, all samples are alike. */
        private int count(double bandMw) {
            return bandMw == 0 ? 1 : samples.size();
        }

        private Trial simulate(double bandMw, double wantedNetMw) {
            Ratings ratings = problem.ratings();
            double netMw = Math.max(
                    -Math.min(ratings.maxDischargeMw(), problem.battery().maxLoadMw()),
                    Math.min(ratings.maxChargeMw(), wantedNetMw));
            int count = count(bandMw);
            lanes.start(
                    count, new Condition(problem.start().soc(), problem.start().fade()));
            for (int block = 0; block < blocks; block++) {
                step(means[block], bandMw, netMw, shortfallsMw[block]);
            }
            double levels = 0;
            for (int i = 0; i < count; i++) {
                levels += lanes.condition(i).level();
            }
            return new Trial(netMw, levels / count);
        }

        private void step(double[] signals, double bandMw, double netMw, double[] shortMw) {
            double most = problem.ratings().maxChargeMw();
            double least = -problem.ratings().maxDischargeMw();
            for (int i = 0; i < signals.length; i++) {
                double mw = signals[i] * bandMw + netMw;
                shortMw[i] = mw;
                powersMw[i] = mw > most ? most : mw < least ? least : mw;
            }
            lanes.step(powersMw);
            for (int i = 0; i < signals.length; i++) {
                shortMw[i] -= powersMw[i];
            }
        }

        /** Of the last trial, before its purchase. Scoring is dear, so earlier trials go without. */
        private double meanUsd(double bandMw) {
            double sumUsd = 0;
            for (int i = 0; i < count(bandMw); i++) {
                Condition end = lanes.condition(i);
                sumUsd += problem.regulationUsd(0) * bandMw * (bandMw > 0 && isCurtailed(i) ? paidShare(i, bandMw) : 1)
                        - problem.fadeUsd() * (end.fade() - problem.start().fade())
                        - problem.energyUsd(0) * mwhPerLevel * Math.max(0, target - end.level());
            }
            return sumUsd / count(bandMw);
        }

        private boolean isCurtailed(int sample) {
            for (double[] block : shortfallsMw) {
                if (block[sample] != 0) {
                    return true;
                }
            }
            return false;
        }

        private double paidShare(int sample, double bandMw) {
            SignalTrace request = samples.get(sample);
            for (int block = 0; block < blocks; block++) {
                double missing = shortfallsMw[block][sample] / bandMw;
                for (int k = block * stride; k < (block + 1) * stride; k++) {
                    response[k] = request.get(k) - missing;
                }
            }
            return scoring.paidShareOf(request, response);
        }
    }
}
