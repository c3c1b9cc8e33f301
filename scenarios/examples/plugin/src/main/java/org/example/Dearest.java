package org.example;

import java.util.Comparator;
import org.tickwatt.controllers.Commitment;
import org.tickwatt.controllers.ControllerProvider;
import org.tickwatt.controllers.SignalForecast;
import org.tickwatt.controllers.StrategySource;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Product;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** For any market: offers in the service whose block pays most, and trades nothing. */
public final class Dearest implements ControllerProvider {
    @Override
    public String type() {
        return "dearest";
    }

    @Override
    public StrategySource configure(Settings settings, SignalForecast forecast) {
        double mw = settings.number("mw", Range.NOT_NEGATIVE);
        return setup -> horizon -> {
            Product best = horizon.lots().stream()
                    .max(Comparator.comparingDouble(lot -> lot.price().totalUsdPerMwh()))
                    .orElseThrow()
                    .block()
                    .product();
            return Commitment.steady(horizon, Position.NONE.with(best, mw), 0);
        };
    }
}
