package org.tickwatt.controllers.internal.strategies;

import java.util.Arrays;
import java.util.List;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.controllers.Outlook;
import org.tickwatt.controllers.Schedule;
import org.tickwatt.controllers.SchedulerSource;
import org.tickwatt.controllers.internal.Brief;
import org.tickwatt.controllers.internal.BuiltIn;
import org.tickwatt.controllers.internal.Outlooks;
import org.tickwatt.market.MarketTerms;
import org.tickwatt.market.Reserve;
import org.tickwatt.plant.Baseline;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.Ratings;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.settings.Settings;

/** The paper's heuristic: one band, and the purchase that would bring a lossless battery back to half. */
public final class FixedBand implements BuiltIn {
    @Override
    public String type() {
        return "fixed-band";
    }

    @Override
    public SchedulerSource configure(Settings settings, Brief brief) {
        Reserve whenNew = Constant.reserve(settings, brief, settings.number("band-mw", Constant.POWER));
        boolean shrinks = settings.flag("scale-with-capacity", true);
        return setup -> outlook -> plan(
                outlook,
                BatteryModel.of(setup.battery()),
                whenNew,
                shrinks ? 1 - outlook.state().fade() : 1);
    }

    private static Schedule plan(Outlook outlook, BatteryModel battery, Reserve whenNew, double share) {
        double mostMw = largestBandMw(outlook, battery);
        Reserve wanted =
                new Reserve(Math.min(mostMw, whenNew.upMw() * share), Math.min(mostMw, whenNew.downMw() * share));
        List<Reserve> reserves =
                outlook.blocks().stream().map(block -> block.reserve(wanted)).toList();
        // It restores over an hour, however soon it plans again.
        int slots = Math.max(
                outlook.dueSlots(), Math.min(outlook.slots().size(), (int) Math.round(1 / outlook.slotHours())));
        Condition start = Outlooks.start(outlook);
        List<Baseline> baselines = outlook.terms().reservesPower()
                ? Restoring.baselines(outlook, 0, slots, reserves, start, battery)
                : Arrays.stream(Restoring.netsMw(outlook, 0, slots, reserves, start, battery))
                        .mapToObj(Baseline::net)
                        .toList();
        return new Schedule(reserves.stream().map(Schedule.BlockPlan::of).toList(), baselines);
    }

    /** What the ratings allow, and the energy at the home level. */
    private static double largestBandMw(Outlook outlook, BatteryModel battery) {
        Ratings ratings = battery.ratings();
        MarketTerms terms = outlook.terms();
        if (!terms.reservesPower()) {
            return ratings.powerMw();
        }
        double fade = outlook.state().fade();
        CellState home = new CellState(battery.levels().home() * (1 - fade), fade);
        double byPower = Math.min(ratings.maxChargeMw(), ratings.maxDischargeMw()) / (1 + terms.keepFree());
        double byEnergy = Math.min(battery.dischargeableMwh(home), battery.chargeableMwh(home)) / terms.holdHours();
        return Math.min(ratings.powerMw(), Math.min(byPower, byEnergy));
    }
}
