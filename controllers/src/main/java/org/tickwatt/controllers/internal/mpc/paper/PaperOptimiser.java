package org.tickwatt.controllers.internal.mpc.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.internal.mpc.Goal;
import org.tickwatt.controllers.internal.mpc.Offering;
import org.tickwatt.controllers.internal.mpc.Optimiser;
import org.tickwatt.controllers.internal.mpc.Optimum;
import org.tickwatt.controllers.internal.mpc.Problem;
import org.tickwatt.market.protocol.Price;

/** Puts a problem to one of this package's solvers, and takes the first hour of its answer. */
public record PaperOptimiser(Solver solver) implements Optimiser.Pricing {
    @Override
    public Optional<Optimum> solve(Problem problem) {
        Horizon horizon = problem.horizon();
        if (problem.offering() instanceof Offering.Widest) {
            Price ceiling = new Price(Offering.Widest.CEILING_USD_PER_MW, 0);
            horizon = horizon.withLots(
                    lot -> lot.isOffered() ? new Horizon.Lot(lot.block(), 0, 1, ceiling, lot.standing(), 0) : lot);
        }
        Goal goal = problem.goal();
        HourlyProblem hourly = HourlyProblem.of(
                problem.battery(), horizon, goal.fadeUsdPerPercent(), goal.terminal(), problem.givenMw(0));
        Solution solution = solver.solve(hourly, problem.progress().from(unit -> optimum(problem, unit)));
        return solution instanceof Solution.Solved unit ? Optional.of(optimum(problem, unit)) : Optional.empty();
    }

    private static Optimum optimum(Problem problem, Solution.Solved unit) {
        Solution.Solved solved = unit.scaled(problem.battery().ratings().energyMwh());
        return new Optimum(
                List.of(solved.bandMw()), List.of(solved.baseline()), List.of(), solved.objectiveUsd(), true);
    }

    /** Each step costs what the optimum loses, in fade and energy, when the band grows by it. */
    @Override
    public List<List<Cost>> costs(Problem problem, Offering.Trial whole, double[] shares) {
        double paidUsdPerMw = problem.horizon().lots().get(0).price().totalUsdPerMwh();
        List<Optimum> optima = Arrays.stream(shares)
                .mapToObj(share -> solve(problem.with(whole.scaled(share))))
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .toList();
        List<List<Cost>> costs = new ArrayList<>();
        for (int i = 1; i < optima.size(); i++) {
            double mw =
                    optima.get(i).lotsMw().get(0) - optima.get(i - 1).lotsMw().get(0);
            double gainUsd = optima.get(i).objectiveUsd() - optima.get(i - 1).objectiveUsd();
            costs.add(List.of(new Cost(mw, mw, paidUsdPerMw * mw - gainUsd)));
        }
        return costs;
    }
}
