package org.tickwatt.controllers.internal.mpc.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;
import org.tickwatt.controllers.internal.math.Progress;
import org.tickwatt.market.SignalTrace;

/**
 * The low-fidelity linear program on a lossless energy balance, at the signal's full resolution.
 *
 * <p>Each hour has its band, its purchase and the energy at its end. Of its energy limits, two a step, ojAlgo gets only those
 * that an earlier answer broke, until an answer breaks none.
 */
public final class EnergyBalanceSolver implements Solver {
    private static final int MAX_ROUNDS = 100;
    private static final double BROKEN_MWH = 1e-8;
    private static final double NEAR_MWH = 0.02;
    /** Settles ties in favour of less wear and fewer purchases. */
    private static final double TIE_USD = 1e-6;

    static {
        // Otherwise ojAlgo prints a notice about the hardware to standard output.
        System.setProperty("shut.up.ojAlgo", "true");
    }

    private final double bandCostUsdPerMw;
    private List<Hour> hours = List.of();

    public EnergyBalanceSolver(double bandCostUsdPerMw) {
        this.bandCostUsdPerMw = bandCostUsdPerMw;
    }

    /** An hour's signal, and the steps whose limits are in the program. */
    private static final class Hour {
        final SignalTrace signal;
        /** The energy that one MW of band has brought in by the end of each step, less the hour's even share. */
        final double[] swingMwh;

        final SortedSet<Integer> highSteps = new TreeSet<>();
        final SortedSet<Integer> lowSteps = new TreeSet<>();

        Hour(SignalTrace signal) {
            this.signal = signal;
            swingMwh = new double[signal.steps()];
            double sum = 0;
            int highest = 0;
            int lowest = 0;
            for (int k = 0; k < swingMwh.length; k++) {
                sum += (signal.get(k) - signal.mean()) / swingMwh.length;
                swingMwh[k] = sum;
                highest = sum > swingMwh[highest] ? k : highest;
                lowest = sum < swingMwh[lowest] ? k : lowest;
            }
            highSteps.add(highest);
            lowSteps.add(lowest);
        }

        double energyMwh(int k, double startMwh, double bandMw, double endMwh) {
            return startMwh + (endMwh - startMwh) * (k + 1) / swingMwh.length + bandMw * swingMwh[k];
        }
    }

    @Override
    public Solution solve(HourlyProblem problem, Progress<Solution.Solved> progress) {
        List<Hour> next = new ArrayList<>();
        for (int h = 0; h < problem.hours(); h++) {
            boolean known = h + 1 < hours.size() && hours.get(h + 1).signal.equals(problem.signal(h));
            next.add(known ? hours.get(h + 1) : new Hour(problem.signal(h)));
        }
        hours = next;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            progress.iterate();
            Optimisation.Result result =
                    new LinearProgram(problem).builder.build().solve();
            if (!result.getState().isOptimal()) {
                return Solution.Failed.INFEASIBLE;
            }
            double[] x = new double[3 * hours.size()];
            Arrays.setAll(x, result::doubleValue);
            if (!addBrokenLimits(problem, x)) {
                forgetSlackLimits(problem, x);
                return solved(problem, x);
            }
            progress.reach(() -> solved(problem, x));
        }
        return Solution.Failed.OUT_OF_ITERATIONS;
    }

    private static double startMwh(HourlyProblem problem, double[] x, int h) {
        return h == 0 ? problem.start().soc() : x[3 * h - 1];
    }

    private boolean addBrokenLimits(HourlyProblem problem, double[] x) {
        double capacity = 1 - problem.start().fade();
        boolean added = false;
        for (int h = 0; h < hours.size(); h++) {
            Hour hour = hours.get(h);
            double start = startMwh(problem, x, h);
            double most = problem.maxLevel(h) * capacity + BROKEN_MWH;
            double least = problem.minLevel(h) * capacity - BROKEN_MWH;
            int highest = -1;
            int lowest = -1;
            for (int k = 0; k < problem.steps(); k++) {
                double energy = hour.energyMwh(k, start, x[3 * h], x[3 * h + 2]);
                if (energy > most) {
                    most = energy;
                    highest = k;
                } else if (energy < least) {
                    least = energy;
                    lowest = k;
                }
            }
            if (highest >= 0) {
                added |= hour.highSteps.add(highest);
            }
            if (lowest >= 0) {
                added |= hour.lowSteps.add(lowest);
            }
        }
        return added;
    }

    private Solution.Solved solved(HourlyProblem problem, double[] x) {
        double objectiveUsd = 0;
        for (int h = 0; h < hours.size(); h++) {
            objectiveUsd += (problem.regulationUsd(h) - bandCostUsdPerMw) * x[3 * h]
                    - problem.energyUsd(h) * Math.max(0, netMw(problem, x, h));
        }
        return problem.solved(x[0], netMw(problem, x, 0), objectiveUsd);
    }

    private double netMw(HourlyProblem problem, double[] x, int h) {
        return x[3 * h + 2]
                - startMwh(problem, x, h)
                - x[3 * h] * hours.get(h).signal.mean();
    }

    /** Keeps the next program small. */
    private void forgetSlackLimits(HourlyProblem problem, double[] x) {
        double capacity = 1 - problem.start().fade();
        for (int h = 0; h < hours.size(); h++) {
            Hour hour = hours.get(h);
            double start = startMwh(problem, x, h);
            double band = x[3 * h];
            double end = x[3 * h + 2];
            if (hour.highSteps.size() + hour.lowSteps.size() > 4) {
                hour.highSteps.removeIf(k ->
                        hour.energyMwh(k, start, band, end) < problem.levels().max() * capacity - NEAR_MWH);
                hour.lowSteps.removeIf(k ->
                        hour.energyMwh(k, start, band, end) > problem.levels().min() * capacity + NEAR_MWH);
            }
        }
    }

    private final class LinearProgram {
        private final LinearSolver.Builder builder;
        private final HourlyProblem problem;
        private final int size = 3 * hours.size();

        LinearProgram(HourlyProblem problem) {
            this.problem = problem;
            double capacity = 1 - problem.start().fade();
            double[] costs = new double[size];
            double[] lower = new double[size];
            double[] upper = new double[size];
            for (int h = 0; h < hours.size(); h++) {
                boolean last = h == hours.size() - 1;
                costs[3 * h] = bandCostUsdPerMw + TIE_USD - problem.regulationUsd(h);
                costs[3 * h + 1] = problem.energyUsd(h) + TIE_USD;
                lower[3 * h] = h == 0 ? problem.fixedBandMw().orElse(0) : 0;
                upper[3 * h] = h == 0
                        ? problem.fixedBandMw().orElse(problem.ratings().powerMw())
                        : problem.ratings().powerMw();
                upper[3 * h + 1] =
                        problem.ratings().powerMw() + problem.ratings().maxChargeMw();
                lower[3 * h + 2] = capacity
                        * (last ? problem.terminal().min() : problem.levels().min());
                upper[3 * h + 2] = capacity
                        * (last ? problem.terminal().max() : problem.levels().max());
            }
            builder = LinearSolver.newBuilder(costs).lower(lower).upper(upper);
            for (int h = 0; h < hours.size(); h++) {
                Hour hour = hours.get(h);
                double mean = hour.signal.mean();
                atMost(h, -1, -mean, -1, 1, 0);
                atMost(h, -1, hour.signal.max() - mean, 0, 1, problem.ratings().maxChargeMw());
                atMost(h, 1, mean - hour.signal.min(), 0, -1, problem.ratings().maxDischargeMw());
                for (int k : hour.highSteps) {
                    double done = (k + 1.0) / problem.steps();
                    atMost(h, 1 - done, hour.swingMwh[k], 0, done, problem.maxLevel(h) * capacity);
                }
                for (int k : hour.lowSteps) {
                    double done = (k + 1.0) / problem.steps();
                    atMost(h, done - 1, -hour.swingMwh[k], 0, -done, -problem.minLevel(h) * capacity);
                }
            }
        }

        private void atMost(int h, double start, double band, double purchase, double end, double bound) {
            double[] row = new double[size];
            row[3 * h] = band;
            row[3 * h + 1] = purchase;
            row[3 * h + 2] = end;
            if (h > 0) {
                row[3 * h - 1] = start;
            }
            builder.inequality(h > 0 ? bound : bound - start * problem.start().soc(), row);
        }
    }
}
