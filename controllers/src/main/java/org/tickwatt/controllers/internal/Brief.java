package org.tickwatt.controllers.internal;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.tickwatt.actors.Time;
import org.tickwatt.cells.internal.PaperModel;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.SignalForecast;
import org.tickwatt.controllers.internal.forecast.RecentCalls;
import org.tickwatt.controllers.internal.limits.Asset;
import org.tickwatt.controllers.internal.mpc.CycleAccount;
import org.tickwatt.market.MarketTerms;
import org.tickwatt.market.internal.Gate;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.OneReserve;
import org.tickwatt.market.internal.StandIns;
import org.tickwatt.market.internal.Stretch;
import org.tickwatt.plant.Ratings;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.settings.Settings;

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

    /** For an MPC. An hour ahead it sees neither the day's spread of prices, nor the awards that it has won for later. */
    public void warnOfDefaultHorizon(Settings controller) {
        boolean dayAhead =
                iso.services().stream().anyMatch(service -> service.rules().gate() instanceof Gate.DayBefore);
        if (!controller.has("horizon") && (iso.market().sells() || dayAhead)) {
            controller.warn("the default horizon of 1h can lose most of the profit where "
                    + (dayAhead ? "the gate is the day before" : "energy is sold")
                    + "; set horizon = day, and for a quick run replan = day. Writing horizon = 1h keeps it");
        }
    }

    /** For an MPC. A reserve of one direction moves energy one way, which a plan that expects no call takes to be free. */
    public void warnOfUnpricedCalls(Settings controller) {
        if (forecast == SignalForecast.ZERO
                && iso.reserves().stream()
                        .anyMatch(product -> product.bandShare() < 1 && !product.pricesActivation())) {
            controller.warn("forecast.signal = zero overlooks the energy that calls take, which is unpaid here and can"
                    + " cost more than an award earns; forecast.signal = typical counts it");
        }
    }

    /** For an MPC, whose work grows with the steps of its horizon. */
    public UnaryOperator<Horizon> compaction() {
        return forecast == SignalForecast.TYPICAL ? RecentCalls::byMinute : UnaryOperator.identity();
    }

    public Asset asset() {
        return new Asset(battery, iso.rules().limiting());
    }

    CycleAccount newCycleAccount() {
        return new CycleAccount(iso.grid(), replan);
    }

    /**
     * Whether it is the paper's problem: its cell with no converter, and one band and one base point for the next hour, with energy
     * only bought, and no other rule or margin.
     */
    public boolean isPapers() {
        return battery.storage() instanceof PaperModel
                && forecast != SignalForecast.TYPICAL
                && battery.converter().isIdeal()
                && ControllerAsScheduler.objection(this).isEmpty()
                && iso.grid().slotMicros() == Time.HOUR
                && OneReserve.terms(iso.market()).equals(Optional.of(MarketTerms.PAPER))
                && asset().limits(iso.market()).ofMarket().all().isEmpty();
    }
}
