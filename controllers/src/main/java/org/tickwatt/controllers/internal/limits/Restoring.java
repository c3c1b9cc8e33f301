package org.tickwatt.controllers.internal.limits;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.controllers.Commitment;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.Plan;
import org.tickwatt.market.internal.Limits;
import org.tickwatt.market.protocol.MarketDesign;
import org.tickwatt.plant.Baseline;
import org.tickwatt.plant.internal.BatteryModel;

/** The fixed-band rule: the baselines that bring a lossless battery home to half within an hour, and keep it there. */
public record Restoring(BatteryModel battery, Limits limits) {
    public Restoring(Asset asset, MarketDesign market) {
        this(asset.battery(), asset.limits(market));
    }

    /** For all that is due, offering nothing. */
    public Commitment commitment(Horizon horizon, Plan.Status status) {
        List<Horizon.Lot> lots = horizon.lots();
        return new Commitment(
                lots.stream()
                        .limit(horizon.dueLots())
                        .map(lot -> new Commitment.Bid(lot.fixedMw(), List.of(), status))
                        .toList(),
                baselines(horizon, 0, horizon.dueSlots(), lot -> lots.get(lot).fixedMw(), Asset.start(horizon)));
    }

    /** The energy that is missing to the home level. */
    public double missingMwh(Condition state) {
        return (battery.levels().home() * (1 - state.fade()) - state.soc())
                * battery.ratings().energyMwh();
    }

    /** For each period from one slot until before another. */
    public List<Baseline> baselines(
            Horizon horizon, int from, int until, IntToDoubleFunction mwOfLot, Condition state) {
        int perPeriod = horizon.slotsPerPeriod();
        int perHour = (int) Math.round(1 / horizon.slotHours());
        List<Baseline> baselines = new ArrayList<>();
        for (int first = from; first < until; first += perHour) {
            int end = Math.min(until, first + perHour);
            double driftMw = 0;
            for (int slot = first; slot < end; slot++) {
                driftMw += horizon.slots().get(slot).calls().meanMw(horizon.position(slot, mwOfLot));
            }
            double missingMw = first == from ? missingMwh(state) / ((end - first) * horizon.slotHours()) : 0;
            for (int period = first; period + perPeriod <= end; period += perPeriod) {
                double netMw = missingMw - driftMw / (end - first);
                for (int slot = period; slot < period + perPeriod; slot++) {
                    netMw = limits.nearestNetMw(netMw, horizon.position(slot, mwOfLot));
                }
                baselines.add(Baseline.net(netMw));
            }
        }
        return baselines;
    }
}
