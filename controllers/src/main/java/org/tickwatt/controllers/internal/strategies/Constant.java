package org.tickwatt.controllers.internal.strategies;

import java.util.Optional;
import org.tickwatt.controllers.Controller;
import org.tickwatt.controllers.ControllerProvider;
import org.tickwatt.controllers.ControllerSource;
import org.tickwatt.controllers.Plan;
import org.tickwatt.controllers.Setup;
import org.tickwatt.controllers.SignalForecast;
import org.tickwatt.controllers.Situation;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** The same band, purchase and load in every hour, unguarded: the paper's one-hour experiment. */
public final class Constant implements ControllerProvider {
    static final Range POWER = Range.between(0, 1e6);

    private record Commitment(double bandMw, double netMw) implements ControllerSource, Controller {
        @Override
        public Controller open(Setup setup) {
            return this;
        }

        @Override
        public boolean guarded() {
            return false;
        }

        @Override
        public Plan plan(Situation situation) {
            return Plan.of(bandMw, netMw);
        }

        @Override
        public Optional<Plan> replan(Situation situation, double awardMw) {
            return Optional.of(Plan.of(awardMw, netMw));
        }
    }

    @Override
    public String type() {
        return "constant";
    }

    @Override
    public ControllerSource configure(Settings settings, SignalForecast forecast) {
        return new Commitment(
                settings.number("band-mw", 0, POWER),
                settings.number("purchase-mw", 0, POWER) - settings.number("load-mw", 0, POWER));
    }
}
