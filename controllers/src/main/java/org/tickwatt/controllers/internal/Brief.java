package org.tickwatt.controllers.internal;

import org.tickwatt.actors.Time;
import org.tickwatt.cells.internal.PaperModel;
import org.tickwatt.controllers.SignalForecast;
import org.tickwatt.market.MarketTerms;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.StandIns;
import org.tickwatt.market.internal.Stretch;
import org.tickwatt.plant.Ratings;
import org.tickwatt.plant.internal.BatteryModel;

/**
 * What a built-in strategy must know of its scenario, to choose a method or to refuse.
 *
 * @param battery the controller's model of it
 */
public record Brief(Iso iso, BatteryModel battery, SignalForecast forecast, Stretch horizon, Stretch replan) {
    /** A 1 MWh, 10 MW battery in the paper's market. */
    public static Brief paper(SignalForecast forecast) {
        return new Brief(
                StandIns.paperIso(),
                BatteryModel.paper(new Ratings(1, 10, 10, 10), false),
                forecast,
                Stretch.HOUR,
                Stretch.HOUR);
    }

    /** Whether each plan is one band and one base point for the next hour, with energy only bought and nothing to hold. */
    public boolean isHourly() {
        return ControllerAsScheduler.objection(this).isEmpty()
                && iso.grid().slotMicros() == Time.HOUR
                && iso.rules().terms().equals(MarketTerms.PAPER);
    }

    /** Whether the battery is the paper's cell with no converter. */
    public boolean hasPaperCell() {
        return battery.storage() instanceof PaperModel && battery.converter().isIdeal();
    }
}
