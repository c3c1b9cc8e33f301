package org.example;

import org.tickwatt.controllers.ControllerProvider;
import org.tickwatt.controllers.ControllerSource;
import org.tickwatt.controllers.Plan;
import org.tickwatt.controllers.SignalForecast;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** Offers a fixed band, but only in hours that are expected to pay enough. */
public final class Threshold implements ControllerProvider {
    @Override
    public String type() {
        return "threshold";
    }

    @Override
    public ControllerSource configure(Settings settings, SignalForecast forecast) {
        double wantedMw = settings.number("band-mw", Range.POSITIVE);
        double minUsdPerMw = settings.number("min-price", 30, Range.NOT_NEGATIVE);
        return setup -> situation -> {
            boolean pays = situation.next().prices().regulationUsdPerMw() >= minUsdPerMw;
            double bandMw = pays ? Math.min(wantedMw, setup.battery().ratings().powerMw()) : 0;
            return Plan.of(bandMw, situation.restoringMw(bandMw, setup.battery().ratings()));
        };
    }
}
