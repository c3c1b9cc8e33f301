package org.tickwatt.controllers.internal.strategies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.controllers.Outlook;
import org.tickwatt.controllers.Plan;
import org.tickwatt.controllers.Schedule;
import org.tickwatt.controllers.internal.Outlooks;
import org.tickwatt.market.MarketTerms;
import org.tickwatt.market.Reserve;
import org.tickwatt.plant.Baseline;
import org.tickwatt.plant.Ratings;
import org.tickwatt.plant.internal.BatteryModel;

/** The fixed-band rule: the baselines that bring a lossless battery home to half within an hour, and keep it there. */
public final class Restoring {
    private Restoring() {}

    /** For all that is due, offering nothing. */
    public static Schedule schedule(Outlook outlook, BatteryModel battery, Plan.Status status) {
        List<Reserve> reserves =
                outlook.blocks().stream().map(Outlook.Block::fixed).toList();
        return new Schedule(
                reserves.stream()
                        .limit(outlook.dueBlocks())
                        .map(reserve -> new Schedule.BlockPlan(reserve, List.of(), List.of(), status))
                        .toList(),
                baselines(outlook, 0, outlook.dueSlots(), reserves, Outlooks.start(outlook), battery));
    }

    /** The energy that is missing to the home level. */
    public static double mwh(Condition state, BatteryModel battery) {
        return (battery.levels().home() * (1 - state.fade()) - state.soc())
                * battery.ratings().energyMwh();
    }

    /** The net purchase of each period from one slot until before another, whatever the ratings. */
    static double[] netsMw(
            Outlook outlook, int from, int until, List<Reserve> reserves, Condition state, BatteryModel battery) {
        int perPeriod = Outlooks.slotsPerPeriod(outlook);
        int perHour = (int) Math.round(1 / outlook.slotHours());
        double[] nets = new double[(until - from) / perPeriod];
        for (int first = from; first < until; first += perHour) {
            int end = Math.min(until, first + perHour);
            double driftMw = 0;
            for (Outlook.Slot slot : outlook.slots().subList(first, end)) {
                driftMw += slot.signal().meanMw(reserves.get(slot.block()));
            }
            double missingMw = first == from ? mwh(state, battery) / ((end - first) * outlook.slotHours()) : 0;
            Arrays.fill(
                    nets, (first - from) / perPeriod, (end - from) / perPeriod, missingMw - driftMw / (end - first));
        }
        return nets;
    }

    /** The same within the ratings. */
    static List<Baseline> baselines(
            Outlook outlook, int from, int until, List<Reserve> reserves, Condition state, BatteryModel battery) {
        double[] nets = netsMw(outlook, from, until, reserves, state, battery);
        int perPeriod = Outlooks.slotsPerPeriod(outlook);
        List<Baseline> baselines = new ArrayList<>();
        for (int i = 0; i < nets.length; i++) {
            Baseline baseline = Baseline.net(nets[i]);
            for (Outlook.Slot slot : outlook.slots().subList(from + i * perPeriod, from + (i + 1) * perPeriod)) {
                baseline = within(baseline.netMw(), reserves.get(slot.block()), outlook.terms(), battery.ratings());
            }
            baselines.add(baseline);
        }
        return baselines;
    }

    /** As much of a net purchase as the ratings allow, beside a reserve that must be kept free. */
    public static Baseline within(double netMw, Reserve reserve, MarketTerms terms, Ratings ratings) {
        Reserve kept = terms.reservesPower() ? reserve : Reserve.NONE;
        double most = Math.max(0, ratings.maxChargeMw() - terms.downwardMw(kept));
        double least = -Math.max(0, ratings.maxDischargeMw() - terms.upwardMw(kept));
        return Baseline.net(Math.max(least, Math.min(most, netMw)));
    }
}
