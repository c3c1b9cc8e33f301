package org.tickwatt.controllers.internal.mpc;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.tickwatt.actors.Time;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.market.internal.Intervals;
import org.tickwatt.market.internal.Stretch;
import org.tickwatt.market.internal.TimeGrid;
import org.tickwatt.plant.internal.BatteryModel;

/** What one battery's plans have put into its cells, day by day. It outlives a controller that an event replaces. */
public final class CycleAccount {
    private final Intervals days;
    /** By the end of each slot. */
    private final NavigableMap<Long, Optimum.Charge> planned = new TreeMap<>();

    /** The days are the market's, unless each plan is followed for whole spans of 24 hours, which are then the days. */
    public CycleAccount(TimeGrid grid, Stretch replan) {
        days = !replan.localDay() && replan.micros() % TimeGrid.DAY == 0
                ? new Intervals.Even(TimeGrid.DAY, 0)
                : grid.days();
    }

    /** One for each day that the horizon touches, if there is a limit. A battery that holds more than was planned has charged more. */
    List<Allowance> allowances(Horizon horizon, BatteryModel battery, OptionalDouble cyclesPerDay) {
        long start = horizon.startMicros();
        double storedMwh = horizon.state().soc() * battery.storage().mwhPerSoc();
        planned.computeIfPresent(
                start,
                (end, slot) ->
                        new Optimum.Charge(slot.chargedMwh() + Math.max(0, storedMwh - slot.endMwh()), storedMwh));
        planned.headMap(start - 3 * TimeGrid.DAY).clear();
        if (cyclesPerDay.isEmpty()) {
            return List.of();
        }
        double usedMwh = 0;
        for (Optimum.Charge slot : planned.subMap(days.startMicros(days.at(start)), false, start, true)
                .values()) {
            usedMwh += slot.chargedMwh();
        }
        double mwhPerDay = cyclesPerDay.getAsDouble() * battery.ratings().energyMwh();
        List<Allowance> allowances = new ArrayList<>();
        int count = horizon.slots().size();
        for (int from = 0, until = 1; from < count; from = until++) {
            while (until < count && days.at(micros(horizon, until)) == days.at(micros(horizon, from))) {
                until++;
            }
            allowances.add(new Allowance(from, until, Math.max(0, mwhPerDay - (from == 0 ? usedMwh : 0))));
        }
        return allowances;
    }

    /** A later plan replaces an earlier one's slots. */
    void book(Horizon horizon, List<Optimum.Charge> slots) {
        for (int slot = 0; slot < slots.size(); slot++) {
            planned.put(micros(horizon, slot + 1), slots.get(slot));
        }
    }

    private static long micros(Horizon horizon, int slot) {
        return horizon.startMicros() + slot * Math.round(horizon.slotHours() * Time.HOUR);
    }
}
