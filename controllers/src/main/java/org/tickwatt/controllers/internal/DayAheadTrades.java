package org.tickwatt.controllers.internal;

import java.util.ArrayList;
import java.util.List;
import org.tickwatt.controllers.Commitment;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.market.protocol.Trade;
import org.tickwatt.plant.Baseline;

/** Turns the plan that meets a day-ahead gate into positions. */
final class DayAheadTrades {
    private DayAheadTrades() {}

    /** One for each period that is open: the strategy's own position, or else the plan's mean base point. */
    static List<Trade> of(Commitment plan, Horizon horizon) {
        List<Double> own = plan.dayAheadMw();
        List<Trade> trades = new ArrayList<>();
        for (int i = 0; i < horizon.dayAhead().size(); i++) {
            Horizon.Lot lot = horizon.dayAhead().get(i);
            if (!lot.isOffered()) {
                continue;
            }
            if (!own.isEmpty() && i >= own.size()) {
                throw new IllegalStateException(
                        "the plan has " + own.size() + " day-ahead positions, but one is due for period " + i
                                + ", counted from the horizon's first");
            }
            trades.add(new Trade(lot.block(), own.isEmpty() ? meanMw(plan, horizon, lot) : own.get(i)));
        }
        return trades;
    }

    /** Where nothing is sold, a base point below zero is a load, and no trade. */
    private static double meanMw(Commitment plan, Horizon horizon, Horizon.Lot lot) {
        double sum = 0;
        for (Horizon.Slot slot : horizon.slots().subList(lot.fromSlot(), lot.untilSlot())) {
            Baseline baseline = plan.baselines().get(slot.period());
            sum += horizon.market().sells() ? baseline.netMw() : baseline.purchaseMw();
        }
        return sum / (lot.untilSlot() - lot.fromSlot());
    }
}
