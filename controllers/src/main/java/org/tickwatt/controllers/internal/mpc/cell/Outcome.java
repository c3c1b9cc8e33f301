package org.tickwatt.controllers.internal.mpc.cell;

import java.util.ArrayList;
import java.util.List;
import org.tickwatt.controllers.Outlook;
import org.tickwatt.market.Reserve;

/**
 * Where a solve ended.
 *
 * @param plan by slot
 */
record Outcome(
        Task task,
        Offering offering,
        List<Point> plan,
        double endLevel,
        List<Sketch> sketches,
        double objectiveUsd,
        boolean settled,
        Slopes slopes) {
    /** What is left of rounding is less than this rate. */
    private static final double ROUNDING = 1e-6;

    /** What the optimum loses, in dollars, with a further MW of the given reserve that a slot lies in. */
    @FunctionalInterface
    interface Slopes {
        double usdPerMw(int slot, int axis);
    }

    /** In MW, and without the solver's last rounding errors. */
    Optimum optimum() {
        List<Reserve> reserves = new ArrayList<>();
        List<Double> nets = new ArrayList<>();
        List<Optimum.Slot> slots = new ArrayList<>();
        for (int t = 0; t < plan.size(); t++) {
            Outlook.Slot slot = task.slot(t);
            Point point = plan.get(t);
            Sketch sketch = sketches.get(t);
            if (slot.block() == reserves.size()) {
                reserves.add(Descent.given(task, offering, slot.block())
                        .orElseGet(() -> new Reserve(reserveMw(point.up()), reserveMw(point.down()))));
            }
            if (slot.period() == nets.size()) {
                nets.add(Math.abs(point.net()) < ROUNDING / 100 ? 0 : point.net() * task.mwh());
            }
            nets.set(slot.period(), task.fitted(t, nets.get(slot.period()), reserves.get(slot.block())));
            double charge = point.net()
                    - task.auxiliary()
                    + sketch.called().at(point)
                    + sketch.discharge().at(point)
                    + sketch.turned(point);
            double level = t + 1 < plan.size() ? plan.get(t + 1).level() : endLevel;
            slots.add(new Optimum.Slot(
                    Math.max(0, charge) * task.efficiency() * task.hours() * task.mwh(),
                    level * (1 - sketch.fade()) * task.mwh()));
        }
        return new Optimum(reserves, nets, slots, objectiveUsd, settled);
    }

    private double reserveMw(double rate) {
        boolean fits =
                task.maxReserve() * (1 + task.terms().keepFree()) <= Math.min(task.maxCharge(), task.maxDischarge());
        if (fits && rate > task.maxReserve() * (1 - ROUNDING)) {
            return task.battery().ratings().powerMw();
        }
        return rate < 1e-4 * task.maxReserve()
                ? 0
                : Math.min(rate, task.maxReserve()) * (1 - ROUNDING / 10) * task.mwh();
    }
}
