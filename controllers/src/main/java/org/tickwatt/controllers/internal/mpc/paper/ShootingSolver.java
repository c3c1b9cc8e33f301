package org.tickwatt.controllers.internal.mpc.paper;

import java.util.ArrayList;
import java.util.List;
import org.tickwatt.controllers.internal.math.Progress;

/**
 * The high-fidelity program with an hourly load, by multiple shooting and sequential quadratic programming.
 *
 * <p>Shooting leaves two degrees of freedom an hour. An hour is shot again only if its plan has moved, and the intervals
 * carry over to the next solve, so a long horizon costs little more than its last few hours. The first
 * iterations take rough shots, which most often leave a single exact one to take.
 */
public final class ShootingSolver implements Solver {
    private static final int MAX_ITERATIONS = 80;
    private static final int MAX_ROUGH_ITERATIONS = 20;
    /** Where nothing has a price every plan is optimal, and the iteration may wander. A dollar a percent settles it. */
    private static final double TIE_BREAKING_FADE_USD = 100;

    /** About what one unit of level takes, in rated MWh. Only the first guess uses it. */
    private static final double MWH_PER_LEVEL = 1.25;

    private final ShootingMode firstMode;
    private List<ShootingInterval> intervals = List.of();
    private int firstHour;

    public ShootingSolver() {
        this(ShootingMode.ROUGH);
    }

    ShootingSolver(ShootingMode firstMode) {
        this.firstMode = firstMode;
    }

    @Override
    public Solution solve(HourlyProblem problem, Progress<Solution.Solved> progress) {
        List<ShootingInterval> start = intervals(problem, true);
        List<ShootingInterval> untouched =
                start.stream().map(ShootingInterval::new).toList();
        Solution solution = iterate(problem, start, firstMode, progress);
        if (solution instanceof Solution.Failed && firstMode == ShootingMode.ROUGH) {
            // A digest may break a limit that its signal keeps.
            intervals = untouched;
            solution = iterate(problem, intervals, ShootingMode.PLAIN, progress);
        }
        if (solution instanceof Solution.Failed) {
            solution = iterate(problem, intervals(problem, false), ShootingMode.PLAIN, progress);
        }
        if (solution instanceof Solution.Failed && problem.fadeUsd() < TIE_BREAKING_FADE_USD) {
            HourlyProblem priced = new HourlyProblem(
                    problem.battery(),
                    problem.horizon(),
                    TIE_BREAKING_FADE_USD,
                    problem.terminal(),
                    problem.fixedBandMw());
            solution = iterate(priced, intervals(priced, false), ShootingMode.PLAIN, progress);
        }
        if (solution instanceof Solution.Failed) {
            intervals = List.of();
        }
        return solution;
    }

    private List<ShootingInterval> intervals(HourlyProblem problem, boolean warm) {
        List<ShootingInterval> next = new ArrayList<>();
        double level = problem.start().level();
        for (int h = 0; h < problem.hours(); h++) {
            int old = problem.firstHour() + h - firstHour;
            double band = Math.min(warm ? 1 : 0, problem.ratings().powerMw() / 2);
            band = h == 0 ? problem.fixedBandMw().orElse(band) : band;
            ShootingInterval interval;
            if (warm
                    && old >= 0
                    && old < intervals.size()
                    && intervals.get(old).signal.equals(problem.signal(h))) {
                interval = intervals.get(old);
                band = h == 0 ? problem.fixedBandMw().orElse(interval.plan.bandMw()) : interval.plan.bandMw();
                double net = interval.plan.netMw() - (band - interval.plan.bandMw()) * interval.signal.mean();
                interval.plan = new HourPlan(level, band, net, interval.plan.fade());
            } else {
                double end = problem.terminal().nearest(level);
                double net =
                        MWH_PER_LEVEL * (end - level) - band * problem.signal(h).mean();
                HourPlan plan = new HourPlan(level, band, net, problem.start().fade());
                interval = new ShootingInterval(problem.signal(h), plan, end, net > 0 ? problem.energyUsd(h) : 0);
            }
            if (h == problem.hours() - 1) {
                interval.endLevel = problem.terminal().nearest(interval.endLevel);
                interval.laterFadeUsd = 0;
            }
            interval.beginSolve();
            level = interval.endLevel;
            next.add(interval);
        }
        firstHour = problem.firstHour();
        intervals = next;
        return next;
    }

    private static Solution iterate(
            HourlyProblem problem,
            List<ShootingInterval> intervals,
            ShootingMode firstMode,
            Progress<Solution.Solved> progress) {
        ShootingMode mode = firstMode;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            if (mode == ShootingMode.ROUGH
                    && (iteration == MAX_ROUGH_ITERATIONS || (iteration > 0 && areCurrent(problem, intervals, mode)))) {
                mode = ShootingMode.EXACT;
                if (intervals.size() == 1) {
                    // What held back its first swings would now only slow it.
                    intervals.get(0).beginSolve();
                }
            }
            boolean converged = iteration > 0 && mode != ShootingMode.ROUGH;
            double fade = problem.start().fade();
            double objectiveUsd = 0;
            for (int h = 0; h < intervals.size(); h++) {
                ShootingInterval interval = intervals.get(h);
                HourPlan plan =
                        new HourPlan(interval.plan.level(), interval.plan.bandMw(), interval.plan.netMw(), fade);
                interval.plan = plan;
                if (!interval.isCurrent(problem, h, mode)) {
                    converged = false;
                    if (!interval.shoot(problem, h, mode)) {
                        return Solution.Failed.INFEASIBLE;
                    }
                }
                double gained = Math.max(
                        0,
                        interval.model().fadeGained().at(plan, interval.model().point()));
                fade += gained;
                objectiveUsd += problem.regulationUsd(h) * plan.bandMw()
                        - problem.energyUsd(h) * Math.max(0, plan.netMw())
                        - problem.fadeUsd() * gained;
            }
            if (converged) {
                return firstHour(problem, intervals, objectiveUsd);
            }
            progress.iterate();
            if (!new ChainProgram(problem, intervals).solve(mode)) {
                return Solution.Failed.INFEASIBLE;
            }
            double lastUsd = objectiveUsd;
            progress.reach(() -> firstHour(problem, intervals, lastUsd));
        }
        return Solution.Failed.OUT_OF_ITERATIONS;
    }

    private static Solution.Solved firstHour(
            HourlyProblem problem, List<ShootingInterval> intervals, double objectiveUsd) {
        return problem.solved(
                intervals.get(0).plan.bandMw(), intervals.get(0).plan.netMw(), objectiveUsd);
    }

    private static boolean areCurrent(HourlyProblem problem, List<ShootingInterval> intervals, ShootingMode mode) {
        for (int h = 0; h < intervals.size(); h++) {
            if (!intervals.get(h).isCurrent(problem, h, mode)) {
                return false;
            }
        }
        return true;
    }
}
