package org.tickwatt.controllers.internal.strategies;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.tickwatt.controllers.Controller;
import org.tickwatt.controllers.Plan;
import org.tickwatt.controllers.Situation;
import org.tickwatt.controllers.internal.solvers.Problem;
import org.tickwatt.controllers.internal.solvers.Solution;
import org.tickwatt.controllers.internal.solvers.Solver;
import org.tickwatt.market.HourPrices;
import org.tickwatt.market.Offer;
import org.tickwatt.plant.BasePoint;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/**
 * Commits the first hour of a solver's optimum.
 *
 * @param offerSteps the steps of a marginal-cost offer, or zero to offer the optimum in one
 */
record Mpc(BatteryModel battery, Solver solver, double fadeUsdPerPercent, Problem.Terminal terminal, int offerSteps)
        implements Controller {
    /** Far above any market's cap, so that only the battery's limits stop the band. */
    private static final double CEILING_USD_PER_MW = 10_000;

    /** Reads {@code terminal-level}: a level, or a range as a list of two. */
    static Problem.Terminal terminal(Settings settings) {
        String key = "terminal-level";
        Range levels = Range.between(0.11, 0.89);
        if (!settings.hasList(key)) {
            double level = settings.number(key, 0.5, levels);
            return new Problem.Terminal(level, level);
        }
        List<Double> range = settings.numbers(key, levels);
        if (range.size() != 2 || range.get(0) > range.get(1)) {
            throw settings.error(key, "must be one level, or a range from low to high such as [0.4, 0.6].");
        }
        return new Problem.Terminal(range.get(0), range.get(1));
    }

    @Override
    public Plan plan(Situation situation) {
        Optional<Plan> plan = offerSteps > 0
                ? marginalCost(situation)
                : solve(situation, OptionalDouble.empty()).map(Mpc::plan);
        return plan.orElseGet(() -> fallback(situation, 0));
    }

    @Override
    public Optional<Plan> replan(Situation situation, double awardMw) {
        return Optional.of(solve(situation, OptionalDouble.of(awardMw))
                .map(Mpc::plan)
                .orElseGet(() -> fallback(situation, awardMw)));
    }

    private Optional<Solution.Solved> solve(Situation situation, OptionalDouble bandMw) {
        Solution solution = solver.solve(Problem.of(battery, situation, fadeUsdPerPercent, terminal, bandMw));
        return solution instanceof Solution.Solved solved
                ? Optional.of(solved.scaled(battery.ratings().energyMwh()))
                : Optional.empty();
    }

    /** Each step's price is what the optimum loses, in fade and energy, when the band grows by that step. */
    private Optional<Plan> marginalCost(Situation situation) {
        Optional<Solution.Solved> widest = solve(atCeilingPrice(situation), OptionalDouble.empty());
        Optional<Solution.Solved> none = solve(situation, OptionalDouble.of(0));
        if (widest.isEmpty() || none.isEmpty()) {
            return Optional.empty();
        }
        // Just inside the limit, where the program still has an interior.
        double topMw = 0.999 * widest.get().bandMw();
        double paidUsdPerMw = situation.next().prices().regulationUsdPerMw();
        List<Offer.Step> curve = new ArrayList<>();
        Solution.Solved last = none.get();
        double price = 0;
        for (int i = 1; i <= offerSteps && topMw > 0; i++) {
            // Finer steps at the cheap end, where most auctions clear.
            double share = (double) i / offerSteps;
            Optional<Solution.Solved> next = solve(situation, OptionalDouble.of(topMw * share * Math.sqrt(share)));
            if (next.isEmpty()) {
                break;
            }
            double mw = next.get().bandMw() - last.bandMw();
            price = Math.max(price, paidUsdPerMw - (next.get().objectiveUsd() - last.objectiveUsd()) / mw);
            curve.add(new Offer.Step(mw, price));
            last = next.get();
        }
        return Optional.of(new Plan(last.bandMw(), last.basePoint(), curve, Plan.Status.OK));
    }

    private static Situation atCeilingPrice(Situation situation) {
        List<Situation.Hour> horizon = new ArrayList<>(situation.horizon());
        HourPrices prices =
                new HourPrices(CEILING_USD_PER_MW, situation.next().prices().energyUsdPerMwh());
        horizon.set(0, new Situation.Hour(situation.next().signal(), prices));
        return new Situation(situation.hour(), situation.state(), horizon, situation.samples());
    }

    private static Plan plan(Solution.Solved solved) {
        return new Plan(solved.bandMw(), solved.basePoint(), List.of(), Plan.Status.OK);
    }

    private Plan fallback(Situation situation, double bandMw) {
        BasePoint basePoint = Guard.restoring(situation, bandMw, battery.ratings());
        return new Plan(bandMw, basePoint, List.of(), Plan.Status.FALLBACK);
    }
}
