package org.tickwatt.controllers.internal.mpc;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.controllers.Commitment;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.Plan;
import org.tickwatt.controllers.internal.limits.Restoring;

/** A feasible plan that a solve had found when its deadline came. */
record Incumbent(Commitment plan, List<Optimum.Charge> slots) {
    /** Of the solver's iterates, the last one first, as the guard leaves each of them. */
    static Incumbent best(Problem problem, List<Optimum> iterates, UnaryOperator<Commitment> guard) {
        Horizon horizon = problem.horizon();
        Incumbent last = of(iterates.get(0), UnaryOperator.identity());
        // The mean of the samples is no signal to try a plan on, and their solvers price every limit themselves.
        if (!horizon.samples().isEmpty()) {
            return last;
        }
        List<Incumbent> feasible = new ArrayList<>();
        iterates.forEach(iterate -> feasible.add(of(iterate, guard)));
        if (last.plan.baselines().size() == horizon.duePeriods()) {
            Commitment idle =
                    new Restoring(problem.asset(), horizon.market()).commitment(horizon, Plan.Status.UNPROVEN);
            feasible.add(new Incumbent(idle, List.of()));
        }
        Levels end = end(problem, last.plan);
        List<Double> usd = feasible.stream()
                .map(each -> Merit.of(problem, each.plan).penalisedUsd(problem, end))
                .toList();
        return feasible.get(usd.indexOf(Collections.max(usd)));
    }

    private static Incumbent of(Optimum iterate, UnaryOperator<Commitment> guard) {
        return new Incumbent(
                guard.apply(Mpc.Bids.inOneStep(iterate).commitment(Plan.Status.UNPROVEN)), iterate.slots());
    }

    /** A solver that tells only of the horizon's beginning knows best, in its last iterate, what the rest needs. */
    private static Levels end(Problem problem, Commitment last) {
        if (last.baselines().size() == problem.periods()) {
            return problem.goal().terminal();
        }
        double level = Merit.of(problem, last).endLevel();
        return new Levels(level, level);
    }
}
