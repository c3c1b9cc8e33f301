package org.tickwatt.controllers.internal.strategies;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.controllers.Outlook;
import org.tickwatt.controllers.Plan;
import org.tickwatt.controllers.Schedule;
import org.tickwatt.controllers.Scheduler;
import org.tickwatt.controllers.internal.mpc.paper.HourlyProblem;
import org.tickwatt.controllers.internal.mpc.paper.Solution;
import org.tickwatt.controllers.internal.mpc.paper.Solver;
import org.tickwatt.market.Offer;
import org.tickwatt.market.Reserve;
import org.tickwatt.market.ReservePrices;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/**
 * Commits the first hour of a solver's optimum, in a market of one band an hour.
 *
 * @param offerSteps the steps of a marginal-cost offer, or zero to offer the optimum in one
 */
record Mpc(BatteryModel battery, Solver solver, double fadeUsdPerPercent, HourlyProblem.Terminal terminal, int offerSteps)
        implements Scheduler {
    /** Far above any market's cap, so that only the battery's limits stop the band. */
    private static final double CEILING_USD_PER_MW = 10_000;

    /** Reads {@code terminal-level}: a level, or a range as a list of two. */
    static HourlyProblem.Terminal terminal(Settings settings, Levels plant, double margin) {
        String key = "terminal-level";
        Range levels = Range.between(
                Math.rint(1e9 * (plant.min() + margin)) / 1e9, Math.rint(1e9 * (plant.max() - margin)) / 1e9);
        if (!settings.hasList(key)) {
            double level = settings.number(key, plant.home(), levels);
            return new HourlyProblem.Terminal(level, level);
        }
        List<Double> range = settings.numbers(key, levels);
        if (range.size() != 2 || range.get(0) > range.get(1)) {
            throw settings.error(key, "must be one level, or a range from low to high such as [0.4, 0.6].");
        }
        return new HourlyProblem.Terminal(range.get(0), range.get(1));
    }

    @Override
    public Schedule plan(Outlook outlook) {
        Optional<Schedule> plan = offerSteps > 0
                ? marginalCost(outlook)
                : solve(outlook, OptionalDouble.empty()).map(solved -> schedule(solved, List.of()));
        return plan.orElseGet(() -> Restoring.schedule(outlook, battery, Plan.Status.FALLBACK));
    }

    @Override
    public Optional<Schedule> replan(Outlook outlook) {
        return Optional.of(
                solve(outlook, OptionalDouble.of(outlook.blocks().get(0).fixed().bandMw()))
                        .map(solved -> schedule(solved, List.of()))
                        .orElseGet(() -> Restoring.schedule(outlook, battery, Plan.Status.FALLBACK)));
    }

    private Optional<Solution.Solved> solve(Outlook outlook, OptionalDouble bandMw) {
        Solution solution = solver.solve(HourlyProblem.of(battery, outlook, fadeUsdPerPercent, terminal, bandMw));
        return solution instanceof Solution.Solved solved
                ? Optional.of(solved.scaled(battery.ratings().energyMwh()))
                : Optional.empty();
    }

    /** Each step's price is what the optimum loses, in fade and energy, when the band grows by that step. */
    private Optional<Schedule> marginalCost(Outlook outlook) {
        Optional<Solution.Solved> widest = solve(atCeilingPrice(outlook), OptionalDouble.empty());
        Optional<Solution.Solved> none = solve(outlook, OptionalDouble.of(0));
        if (widest.isEmpty() || none.isEmpty()) {
            return Optional.empty();
        }
        // Just inside the limit, where the program still has an interior.
        double topMw = 0.999 * widest.get().bandMw();
        // An offer is ranked against the capability price, and the performance part comes on top of that.
        double paidUsdPerMw = outlook.blocks().get(0).prices().capabilityUsdPerMw();
        List<Offer.Step> curve = new ArrayList<>();
        Solution.Solved last = none.get();
        double price = 0;
        for (int i = 1; i <= offerSteps && topMw > 0; i++) {
            // Finer steps at the cheap end, where most auctions clear.
            double share = (double) i / offerSteps;
            Optional<Solution.Solved> next = solve(outlook, OptionalDouble.of(topMw * share * Math.sqrt(share)));
            if (next.isEmpty()) {
                break;
            }
            double mw = next.get().bandMw() - last.bandMw();
            price = Math.max(price, paidUsdPerMw - (next.get().objectiveUsd() - last.objectiveUsd()) / mw);
            curve.add(new Offer.Step(mw, price));
            last = next.get();
        }
        return Optional.of(schedule(last, curve));
    }

    private static Outlook atCeilingPrice(Outlook outlook) {
        List<Outlook.Block> blocks = new ArrayList<>(outlook.blocks());
        blocks.set(
                0,
                new Outlook.Block(
                        new ReservePrices(CEILING_USD_PER_MW, 0, 0, 0), Outlook.Standing.OFFERED, Reserve.NONE));
        return outlook.withBlocks(blocks);
    }

    private static Schedule schedule(Solution.Solved solved, List<Offer.Step> curve) {
        return new Schedule(
                List.of(new Schedule.BlockPlan(Reserve.band(solved.bandMw()), curve, List.of(), Plan.Status.OK)),
                List.of(solved.baseline()));
    }
}
