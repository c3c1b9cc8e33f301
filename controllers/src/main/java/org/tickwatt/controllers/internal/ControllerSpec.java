package org.tickwatt.controllers.internal;

import java.time.Duration;
import java.util.Optional;
import org.tickwatt.actors.Time;
import org.tickwatt.cells.internal.CellModel;
import org.tickwatt.cells.internal.CellReader;
import org.tickwatt.controllers.ControllerProvider;
import org.tickwatt.controllers.ControllerSource;
import org.tickwatt.controllers.SignalForecast;
import org.tickwatt.market.internal.MarketRules;
import org.tickwatt.market.internal.Resource;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/**
 * What a scenario says about one battery's controller.
 *
 * @param cell the cell that it believes in, if that is not its plant's
 */
public record ControllerSpec(
        ControllerSource source,
        Resource.Terms terms,
        SignalForecast forecast,
        int samples,
        SolveTime solveTime,
        boolean predictsState,
        double offerUsdPerMw,
        double backOffMw,
        Optional<CellModel> cell,
        Optional<Rebalancing> rebalancing) {

    private static final int MAX_HORIZON_HOURS = 48;

    private enum PriceForecast {
        PERFECT,
        PERSISTENCE
    }

    public static ControllerSpec read(
            Settings settings, ControllerProvider provider, long gateMicros, boolean closedLoop) {
        long horizon = Time.micros(settings.duration("horizon", Duration.ofHours(1)));
        if (horizon == 0 || horizon % Time.HOUR != 0 || horizon > MAX_HORIZON_HOURS * Time.HOUR) {
            throw settings.error(
                    "horizon", "must be a whole number of hours, from 1h to the limit of " + MAX_HORIZON_HOURS + "h.");
        }
        Settings forecasts = settings.section("forecast");
        SignalForecast signal = forecasts.choice("signal", SignalForecast.PERFECT);
        ControllerSource source = provider.configure(settings, signal);
        if (closedLoop && signal == SignalForecast.PERFECT) {
            // A constant commitment looks at no forecast, so the default need not be changed for it.
            if (forecasts.has("signal") || !provider.type().equals("constant")) {
                throw forecasts.error(
                        "signal",
                        "cannot be perfect for a closed-loop signal, which depends on what the batteries will do; use"
                                + " persistence or sampled.");
            }
            signal = forecasts.choice("signal", SignalForecast.PERSISTENCE);
        }
        Resource.Terms terms = new Resource.Terms(
                MarketRules.leadMicros(settings, "lead", Duration.ofNanos(1000 * gateMicros)),
                (int) (horizon / Time.HOUR),
                signal == SignalForecast.PERFECT,
                forecasts.choice("price", PriceForecast.PERFECT) == PriceForecast.PERFECT);
        return new ControllerSpec(
                source,
                terms,
                signal,
                (int) forecasts.integer("samples", 16, 1, 168),
                SolveTime.read(settings),
                settings.flag("predict-state", true),
                settings.number("offer-price", 0, Range.NOT_NEGATIVE),
                settings.number("back-off-mw", 0.5, Range.between(1e-6, 1e6)),
                settings.has("cell") ? Optional.of(CellReader.read(settings, "cell")) : Optional.empty(),
                settings.has("rebalance")
                        ? Optional.of(Rebalancing.read(settings.section("rebalance")))
                        : Optional.empty());
    }
}
