package org.tickwatt.controllers.internal.mpc.cell;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.cells.internal.Storage;
import org.tickwatt.controllers.internal.limits.Asset;
import org.tickwatt.controllers.internal.mpc.Optimum;
import org.tickwatt.controllers.internal.mpc.Problem;
import org.tickwatt.controllers.internal.mpc.reservoir.ReservoirOptimiser;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.plant.internal.BatteryModel;

/**
 * First guesses from the best of all plans for a reservoir, whose throughput costs what a usual cycle wears from the cells.
 * Losses and wear have kinks where the cells rest, at which a descent from a steady guess may stop.
 */
final class ReservoirStart {
    /** Of the range of levels. */
    private static final double CYCLE_DEPTH = 0.6;

    /** Of the largest price. */
    private static final double NEGLIGIBLE = 0.01;

    private final Problem problem;
    private final BatteryModel battery;
    private final double restUsdPerHour;
    private final double wearUsdPerMwh;

    ReservoirStart(Problem problem) {
        this.problem = problem;
        battery = problem.battery();
        double depth = CYCLE_DEPTH * (battery.levels().max() - battery.levels().min());
        double rate = Math.min(1, Math.min(problem.maxCharge(), problem.maxDischarge()));
        double hours = depth / Math.max(rate, 0.1);
        double top = (battery.levels().min() + battery.levels().max() + depth) / 2;
        double mw = rate * problem.mwh();
        restUsdPerHour = wearUsd(problem.horizon().state().level(), 0, hours) / (2 * hours);
        double cycleUsd = wearUsd(top, mw, hours) - 2 * hours * restUsdPerHour;
        wearUsdPerMwh = mw > 0 ? Math.max(0, cycleUsd) / (mw * hours) : 0;
    }

    /** Of discharging for so long, and charging again. */
    private double wearUsd(double level, double mw, double hours) {
        Condition now = Asset.start(problem.horizon());
        int steps = (int) Math.ceil(3600 * hours / Pieces.longestSeconds(battery));
        try (Storage storage = Fence.open(problem, level, now)) {
            double before = storage.pricedFade();
            for (int step = 0; step < 2 * steps; step++) {
                storage.step(step < steps ? -mw : mw, 3600 * hours / steps);
            }
            return 100 * problem.goal().fadeUsdPerPercent() * (storage.pricedFade() - before);
        }
    }

    /** About what resting throughout would cost. */
    double idlingUsd() {
        return restUsdPerHour * problem.slots() * problem.hours();
    }

    /** The guess at that cost of wear, and if that is much also the guess without it, which is low-fidelity's plan. */
    List<List<Iterate>> guesses() {
        DoubleStream costs = wearUsdPerMwh > NEGLIGIBLE * problem.priceScale()
                ? DoubleStream.of(wearUsdPerMwh, 0)
                : DoubleStream.of(0);
        return costs.mapToObj(usd -> problem.with(problem.goal().plusThroughputCost(usd)))
                .flatMap(reservoir -> new ReservoirOptimiser().solve(reservoir).stream())
                .map(this::following)
                .toList();
    }

    private List<Iterate> following(Optimum plan) {
        List<Iterate> iterates = new ArrayList<>();
        double level = problem.horizon().state().level();
        double mwhPerLevel = problem.mwh() * (1 - problem.horizon().state().fade());
        for (int t = 0; t < problem.slots(); t++) {
            double net = plan.baselines().get(problem.slot(t).period()).netMw() / problem.mwh();
            Position mw = problem.horizon().position(t, plan.lotsMw()::get);
            Point point = Point.of(problem, level, net, reserve -> mw.mw(reserve) / problem.mwh());
            level = problem.levels().nearest(plan.slots().get(t).endMwh() / mwhPerLevel);
            iterates.add(new Iterate(point, level, problem.energyUsdPerMwh(t)));
        }
        return iterates;
    }
}
