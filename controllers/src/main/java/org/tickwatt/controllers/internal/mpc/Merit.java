package org.tickwatt.controllers.internal.mpc;

import org.tickwatt.cells.internal.Levels;
import org.tickwatt.controllers.Commitment;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.internal.limits.Asset;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Product;
import org.tickwatt.plant.Baseline;
import org.tickwatt.plant.internal.Pack;
import org.tickwatt.plant.internal.Request;

/**
 * What a plan comes to when it is run on the battery's model. A solver's own figure for an early iterate rests on tangents or
 * relaxations, and so cannot rank it against a later one.
 *
 * @param usd the pay, less energy, throughput and fade
 */
record Merit(double usd, double curtailedMwh, double endLevel) {
    /** A MWh that is curtailed, or missing at the end, costs so many times the most that it could earn. */
    private static final double PENALTY = 2;

    /** Over the slots that the plan has baselines for. */
    static Merit of(Problem problem, Commitment plan) {
        Horizon horizon = problem.horizon();
        Pack pack = new Pack(problem.battery(), Asset.start(horizon));
        double fadeBefore = pack.pricedFade();
        double usd = 0;
        for (int t = 0;
                t < problem.slots()
                        && problem.slot(t).period() < plan.baselines().size();
                t++) {
            Position held = horizon.position(
                    t,
                    lot -> horizon.lots().get(lot).heldMw(plan.bids().get(lot).mw()));
            Baseline baseline = plan.baselines().get(problem.slot(t).period());
            usd += problem.hours() * payUsdPerHour(problem, t, held, baseline);
            usd -= problem.goal().throughputUsdPerMwh() * dischargedMwh(problem, t, held, baseline, pack);
        }
        return new Merit(
                usd - 100 * problem.goal().fadeUsdPerPercent() * (pack.pricedFade() - fadeBefore),
                pack.takeCurtailedMwh().values().stream()
                        .mapToDouble(mwh -> mwh)
                        .sum(),
                pack.state().level());
    }

    private static double payUsdPerHour(Problem problem, int t, Position held, Baseline baseline) {
        double boughtMw = problem.market().sells() ? baseline.netMw() : baseline.purchaseMw();
        double usd = 0;
        for (Product reserve : problem.reserves()) {
            double costUsdPerMw = problem.goal().bandUsdPerMw() * reserve.bandShare();
            usd += held.mw(reserve) * (problem.lot(t, reserve).price().totalUsdPerMwh() - costUsdPerMw);
            if (reserve.pricesActivation()) {
                boughtMw += problem.slot(t).calls().meanMw(Position.NONE.with(reserve, held.mw(reserve)));
            }
        }
        return usd - problem.energyUsdPerMwh(t) * boughtMw;
    }

    /** Takes the pack through a slot. */
    private static double dischargedMwh(Problem problem, int t, Position held, Baseline baseline, Pack pack) {
        Horizon.Slot slot = problem.slot(t);
        Request request = new Request(held, baseline, problem.battery().maxOutflowMw(problem.market()));
        int firstStep = t % problem.horizon().slotsPerPeriod() * slot.calls().steps();
        double seconds = slot.calls().stepSeconds();
        double mwh = 0;
        for (double mw : request.mw(slot.calls(), firstStep)) {
            mwh += Math.max(0, -pack.step(mw, seconds)) * seconds / 3600;
        }
        return mwh;
    }

    /** For a plan that should end between these levels. */
    double penalisedUsd(Problem problem, Levels end) {
        double missedMwh = Math.abs(end.nearest(endLevel) - endLevel) * problem.mwh();
        return usd - PENALTY * problem.priceScale() * (curtailedMwh + missedMwh);
    }
}
