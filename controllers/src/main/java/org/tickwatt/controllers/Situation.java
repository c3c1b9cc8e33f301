package org.tickwatt.controllers;

import java.util.List;
import org.tickwatt.market.HourPrices;
import org.tickwatt.market.SignalHour;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.Ratings;

/**
 * All that a controller knows when it plans. Without foresight, nothing here comes from the future.
 *
 * @param hour the hour to plan for, from 0
 * @param state the best estimate for the start of that hour
 * @param horizon the forecast for that hour and those after it
 * @param samples possible signals for that hour; empty unless the forecast is sampled
 */
public record Situation(int hour, CellState state, List<Hour> horizon, List<SignalHour> samples) {
    /** Copies the lists. */
    public Situation {
        horizon = List.copyOf(horizon);
        samples = List.copyOf(samples);
    }

    /** The forecast for one hour. */
    public record Hour(SignalHour signal, HourPrices prices) {}

    /** The forecast for the hour to plan for. */
    public Hour next() {
        return horizon.get(0);
    }

    /** The fixed-band rule: the net purchase that takes a lossless battery to level 0.5 under this band. */
    public double restoringMw(double bandMw, Ratings ratings) {
        return (0.5 * (1 - state.fade()) - state.soc()) * ratings.energyMwh()
                - bandMw * next().signal().mean();
    }
}
