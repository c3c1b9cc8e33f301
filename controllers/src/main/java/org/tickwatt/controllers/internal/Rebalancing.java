package org.tickwatt.controllers.internal;

import java.time.Duration;
import org.tickwatt.actors.Time;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.market.internal.Limits;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.plant.Baseline;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.Ratings;
import org.tickwatt.plant.internal.PlantSpec;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** Moves the base point within the hour, by the power that would bring the level back into a range in a set time. */
public record Rebalancing(long intervalMicros, double lowLevel, double highLevel, long recoveryMicros) {
    static Rebalancing read(Settings controller, Brief brief) {
        if (brief.iso().rules().energy().gateMicros() > 0) {
            throw controller.error(
                    "rebalance",
                    "moves the base point after iso.energy.gate has fixed it; use a shorter replan in its place.");
        }
        Settings settings = controller.section("rebalance");
        Levels plant = brief.battery().levels();
        long interval = PlantSpec.intervalMicros(settings, "interval", Duration.ofMinutes(1));
        Range levels = Range.between(plant.min(), plant.max());
        double low = settings.number("low", plant.nearest(0.3), levels);
        double high = settings.number("high", plant.nearest(0.7), levels);
        if (high < low) {
            throw settings.error("high", "is below low.");
        }
        long recovery = Time.micros(settings.duration("recovery", Duration.ofMinutes(5)));
        if (recovery < Time.SECOND) {
            throw settings.error("recovery", "must be at least 1s.");
        }
        return new Rebalancing(interval, low, high, recovery);
    }

    /** No further than the market's rules allow beside these awards. */
    Baseline adjust(Baseline planned, Condition state, Position awards, Brief brief) {
        Ratings ratings = brief.battery().ratings();
        Limits rules = brief.asset().limits(brief.iso().market()).ofMarket();
        double missing = Math.max(lowLevel, Math.min(highLevel, state.level())) - state.level();
        double wantedMwh = rules.nearestChargeMwh(
                missing * (1 - state.fade()) * ratings.energyMwh(),
                brief.battery().headroom(new CellState(state.soc(), state.fade())),
                planned.netMw(),
                awards);
        double most = Math.min(ratings.maxChargeMw(), Math.max(0, rules.maxNetMw(awards) - planned.netMw()));
        double least = Math.max(-ratings.maxDischargeMw(), Math.min(0, rules.minNetMw(awards) - planned.netMw()));
        double mw = Math.max(least, Math.min(most, wantedMwh * Time.HOUR / (double) recoveryMicros));
        if (mw == 0) {
            return planned;
        }
        if (planned.outflowsMw().size() == 1) {
            return Baseline.net(planned.purchaseMw() - planned.outflowMw(0) + mw);
        }
        double purchaseMw = planned.purchaseMw() + mw;
        return new Baseline(
                Math.max(0, purchaseMw),
                planned.outflowsMw().stream()
                        .map(load -> load + Math.max(0, -purchaseMw))
                        .toList());
    }
}
