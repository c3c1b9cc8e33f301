package org.tickwatt.controllers.internal.mpc.paper;

import java.util.ArrayList;
import java.util.List;

/**
 * The high-fidelity program with an hourly load, by multiple shooting and sequential quadratic programming.
 *
 * <p>Shooting leaves two degrees of freedom an hour. An hour is shot again only if its plan has moved, and the stages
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

    private final Stage.Aim firstAim;
    private List<Stage> stages = List.of();
    private int firstHour;

    public ShootingSolver() {
        this(Stage.Aim.ROUGH);
    }

    ShootingSolver(Stage.Aim firstAim) {
        this.firstAim = firstAim;
    }

    @Override
    public Solution solve(HourlyProblem problem) {
        List<Stage> start = stages(problem, true);
        List<Stage> untouched = start.stream().map(Stage::new).toList();
        Solution solution = iterate(problem, start, firstAim);
        if (solution instanceof Solution.Failed && firstAim == Stage.Aim.ROUGH) {
            // A digest may break a limit that its signal keeps.
            stages = untouched;
            solution = iterate(problem, stages, Stage.Aim.PLAIN);
        }
        if (solution instanceof Solution.Failed) {
            solution = iterate(problem, stages(problem, false), Stage.Aim.PLAIN);
        }
        if (solution instanceof Solution.Failed && problem.fadeUsd() < TIE_BREAKING_FADE_USD) {
            HourlyProblem priced = new HourlyProblem(
                    problem.battery(),
                    problem.horizon(),
                    TIE_BREAKING_FADE_USD,
                    problem.terminal(),
                    problem.fixedBandMw());
            solution = iterate(priced, stages(priced, false), Stage.Aim.PLAIN);
        }
        if (solution instanceof Solution.Failed) {
            stages = List.of();
        }
        return solution;
    }

    private List<Stage> stages(HourlyProblem problem, boolean warm) {
        List<Stage> next = new ArrayList<>();
        double level = problem.start().level();
        for (int h = 0; h < problem.hours(); h++) {
            int old = problem.firstHour() + h - firstHour;
            double band = Math.min(warm ? 1 : 0, problem.ratings().powerMw() / 2);
            band = h == 0 ? problem.fixedBandMw().orElse(band) : band;
            Stage stage;
            if (warm
                    && old >= 0
                    && old < stages.size()
                    && stages.get(old).signal.equals(problem.signal(h))) {
                stage = stages.get(old);
                band = h == 0 ? problem.fixedBandMw().orElse(stage.plan.bandMw()) : stage.plan.bandMw();
                double net = stage.plan.netMw() - (band - stage.plan.bandMw()) * stage.signal.mean();
                stage.plan = new Linear.Point(level, band, net, stage.plan.fade());
            } else {
                double end = problem.terminal().nearest(level);
                double net =
                        MWH_PER_LEVEL * (end - level) - band * problem.signal(h).mean();
                Linear.Point plan =
                        new Linear.Point(level, band, net, problem.start().fade());
                stage = new Stage(problem.signal(h), plan, end, net > 0 ? problem.energyUsd(h) : 0);
            }
            if (h == problem.hours() - 1) {
                stage.endLevel = problem.terminal().nearest(stage.endLevel);
                stage.laterFadeUsd = 0;
            }
            stage.beginSolve();
            level = stage.endLevel;
            next.add(stage);
        }
        firstHour = problem.firstHour();
        stages = next;
        return next;
    }

    private static Solution iterate(HourlyProblem problem, List<Stage> stages, Stage.Aim firstAim) {
        Stage.Aim aim = firstAim;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            if (aim == Stage.Aim.ROUGH
                    && (iteration == MAX_ROUGH_ITERATIONS || (iteration > 0 && areCurrent(problem, stages, aim)))) {
                aim = Stage.Aim.EXACT;
                if (stages.size() == 1) {
                    // What held back its first swings would now only slow it.
                    stages.get(0).beginSolve();
                }
            }
            boolean converged = iteration > 0 && aim != Stage.Aim.ROUGH;
            double fade = problem.start().fade();
            double objectiveUsd = 0;
            for (int h = 0; h < stages.size(); h++) {
                Stage stage = stages.get(h);
                Linear.Point plan = new Linear.Point(stage.plan.level(), stage.plan.bandMw(), stage.plan.netMw(), fade);
                stage.plan = plan;
                if (!stage.isCurrent(problem, h, aim)) {
                    converged = false;
                    if (!stage.shoot(problem, h, aim)) {
                        return Solution.Failed.INFEASIBLE;
                    }
                }
                double gained = Math.max(
                        0, stage.shot().fadeGained().at(plan, stage.shot().point()));
                fade += gained;
                objectiveUsd += problem.regulationUsd(h) * plan.bandMw()
                        - problem.energyUsd(h) * Math.max(0, plan.netMw())
                        - problem.fadeUsd() * gained;
            }
            if (converged) {
                return problem.solved(
                        stages.get(0).plan.bandMw(), stages.get(0).plan.netMw(), objectiveUsd);
            }
            if (!new ChainProgram(problem, stages).solve(aim)) {
                return Solution.Failed.INFEASIBLE;
            }
        }
        return Solution.Failed.OUT_OF_ITERATIONS;
    }

    private static boolean areCurrent(HourlyProblem problem, List<Stage> stages, Stage.Aim aim) {
        for (int h = 0; h < stages.size(); h++) {
            if (!stages.get(h).isCurrent(problem, h, aim)) {
                return false;
            }
        }
        return true;
    }
}
