package org.tickwatt.controllers.internal;

import java.time.Duration;
import org.tickwatt.actors.Time;
import org.tickwatt.plant.BasePoint;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.Ratings;
import org.tickwatt.plant.internal.PlantSpec;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** Moves the base point within the hour, by the power that would bring the level back into a range in a set time. */
public record Rebalancing(long intervalMicros, double lowLevel, double highLevel, long recoveryMicros) {
    static Rebalancing read(Settings settings) {
        long interval = PlantSpec.intervalMicros(settings, "interval", Duration.ofMinutes(1));
        Range levels = Range.between(CellState.MIN_LEVEL, CellState.MAX_LEVEL);
        double low = settings.number("low", 0.3, levels);
        double high = settings.number("high", 0.7, levels);
        if (high < low) {
            throw settings.error("high", "is below low.");
        }
        long recovery = Time.micros(settings.duration("recovery", Duration.ofMinutes(5)));
        if (recovery < Time.SECOND) {
            throw settings.error("recovery", "must be at least 1s.");
        }
        return new Rebalancing(interval, low, high, recovery);
    }

    BasePoint adjust(BasePoint planned, CellState state, Ratings ratings) {
        double missing = Math.max(lowLevel, Math.min(highLevel, state.level())) - state.level();
        double wantedMw = missing * (1 - state.fade()) * ratings.energyMwh() * Time.HOUR / (double) recoveryMicros;
        double mw = Math.max(-ratings.maxDischargeMw(), Math.min(ratings.maxChargeMw(), wantedMw));
        if (mw == 0) {
            return planned;
        }
        if (planned.loadsMw().size() == 1) {
            return BasePoint.net(planned.purchaseMw() - planned.loadMw(0) + mw);
        }
        double purchaseMw = planned.purchaseMw() + mw;
        return new BasePoint(
                Math.max(0, purchaseMw),
                planned.loadsMw().stream()
                        .map(load -> load + Math.max(0, -purchaseMw))
                        .toList());
    }
}
