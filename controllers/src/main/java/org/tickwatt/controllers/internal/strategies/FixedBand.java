package org.tickwatt.controllers.internal.strategies;

import org.tickwatt.controllers.ControllerProvider;
import org.tickwatt.controllers.ControllerSource;
import org.tickwatt.controllers.Plan;
import org.tickwatt.controllers.SignalForecast;
import org.tickwatt.plant.Ratings;
import org.tickwatt.settings.Settings;

/** The paper's heuristic: one band, and the purchase that would bring a lossless battery back to half. */
public final class FixedBand implements ControllerProvider {
    @Override
    public String type() {
        return "fixed-band";
    }

    @Override
    public ControllerSource configure(Settings settings, SignalForecast forecast) {
        double newBandMw = settings.number("band-mw", Constant.POWER);
        boolean shrinks = settings.flag("scale-with-capacity", true);
        return setup -> situation -> {
            Ratings ratings = setup.battery().ratings();
            double bandMw = Math.min(
                    ratings.powerMw(),
                    newBandMw * (shrinks ? 1 - situation.state().fade() : 1));
            return Plan.of(bandMw, situation.restoringMw(bandMw, ratings));
        };
    }
}
