package org.tickwatt.controllers.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.tickwatt.actors.Time;
import org.tickwatt.cells.internal.PlanningModels;
import org.tickwatt.controllers.ControllerProvider;
import org.tickwatt.controllers.ControllerSource;
import org.tickwatt.controllers.SchedulerSource;
import org.tickwatt.controllers.Setup;
import org.tickwatt.controllers.SignalForecast;
import org.tickwatt.controllers.Strategy;
import org.tickwatt.controllers.StrategySource;
import org.tickwatt.controllers.internal.mpc.CycleAccount;
import org.tickwatt.inputs.internal.ConfigSettings;
import org.tickwatt.inputs.internal.Restep;
import org.tickwatt.inputs.internal.Switchable;
import org.tickwatt.market.SignalHour;
import org.tickwatt.market.SignalTrace;
import org.tickwatt.market.internal.Gate;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.OneReserve;
import org.tickwatt.market.internal.OwnPrices;
import org.tickwatt.market.internal.PayRule;
import org.tickwatt.market.internal.Rounds;
import org.tickwatt.market.internal.Stretch;
import org.tickwatt.market.internal.TimeGrid;
import org.tickwatt.market.protocol.Product;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/**
 * What a scenario says about one battery's controller.
 *
 * @param marginDeviations how many standard deviations of the called energy a typical forecast keeps spare
 */
public record ControllerSpec(
        BuiltIn.Source source,
        Brief brief,
        Rounds.Terms terms,
        int samples,
        double marginDeviations,
        List<OwnPrices.Part> ownPrices,
        Solving solving,
        boolean predictsState,
        Bidding bidding,
        boolean guarded,
        double backOffMw,
        Optional<Rebalancing> rebalancing) {
    /** The paper's, for a battery of 1 MWh. */
    public static final int USUAL_FADE_USD_PER_PERCENT = 12_000;

    /** A normal drift passes it on a given side once in twenty. */
    private static final double USUAL_MARGIN_DEVIATIONS = 1.65;

    private enum PriceKnowledge {
        PERFECT,
        PERSISTENCE
    }

    public static ControllerSpec read(
            ConfigSettings settings,
            ControllerProvider provider,
            Iso iso,
            BatteryModel plant,
            Function<ConfigSettings, List<OwnPrices.Part>> priceReader,
            Map<String, Computer.Spec> computers) {
        Stretch horizon = Stretch.read(settings, "horizon", iso.grid());
        ConfigSettings forecasts = settings.section("forecast");
        SignalForecast forecast = forecast(forecasts, provider, iso);
        BatteryModel battery = plant.on(PlanningModels.believed(
                settings, plant.storage(), plant.ratings().energyMwh()));

        // A plug-in reads first, so that its own key wins over a later one of Tickwatt's with the same name.
        ControllerSource plugin = provider instanceof BuiltIn ? null : provider.configure(settings, forecast);
        boolean readsGuard = !settings.knows("guard");
        Brief brief = new Brief(
                iso,
                battery,
                forecast,
                horizon,
                settings.knows("replan") ? Stretch.HOUR : replan(settings, iso.grid(), horizon));
        if (plugin != null
                && !(plugin instanceof StrategySource)
                && OneReserve.terms(iso.market()).isEmpty()) {
            throw settings.error(
                    "type",
                    "is " + provider.type() + ", which cannot offer by service, and so needs "
                            + OneReserve.need(iso.market()) + ". A plug-in for any market is a StrategySource.");
        }
        if (plugin != null && !(plugin instanceof SchedulerSource)) {
            ControllerAsScheduler.objection(brief).ifPresent(need -> {
                throw settings.error(
                        "type",
                        "is " + provider.type() + ", which plans one band an hour and so needs " + need
                                + ". A plug-in for other markets is a StrategySource or a SchedulerSource.");
            });
        }
        BuiltIn.Source source = plugin == null ? ((BuiltIn) provider).configure(settings, brief) : new Plugin(plugin);
        // The mean of several samples is no hour that could happen, and all of them together are too strict a test.
        boolean guarded = source.guarded() && forecast != SignalForecast.SAMPLED;

        boolean ownPrices = hasOwnPrices(forecasts);
        Rounds.Terms terms = new Rounds.Terms(
                Gate.aheadMicros(settings, "lead", Rounds.usualLeadMicros(iso, brief.replan())),
                horizon,
                forecast == SignalForecast.PERFECT,
                !ownPrices && forecasts.choice("price", PriceKnowledge.PERFECT) == PriceKnowledge.PERFECT);
        return new ControllerSpec(
                source,
                brief,
                terms,
                (int) forecasts.integer("samples", 16, 1, 168),
                forecast == SignalForecast.TYPICAL || forecasts.has("margin")
                        ? forecasts.number("margin", USUAL_MARGIN_DEVIATIONS, Range.between(0, 10))
                        : 0,
                ownPrices ? priceReader.apply(forecasts.section("price")) : List.of(),
                Solving.read(settings, key -> plugin != null && settings.knows(key), computers),
                settings.flag("predict-state", true),
                Bidding.read(
                        settings, brief, provider instanceof BuiltIn builtIn ? builtIn.asking() : Bidding.Asking.ZERO),
                (readsGuard && settings.has("guard")) ? settings.flag("guard", guarded) : guarded,
                settings.number(
                        "back-off-mw",
                        Math.max(1e-6, Math.min(0.5, plant.ratings().powerMw() / 20)),
                        Range.between(1e-6, 1e6)),
                Switchable.isOn(settings, "rebalance", "{ low = 0.3, high = 0.7 }")
                        ? Optional.of(Rebalancing.read(settings, brief))
                        : Optional.empty());
    }

    /** The same controller for another battery. A built-in strategy reads its settings again, since it is made for one size. */
    public ControllerSpec resized(ConfigSettings settings, ControllerProvider provider, BatteryModel plant) {
        BatteryModel battery = plant.on(PlanningModels.believed(
                settings, plant.storage(), plant.ratings().energyMwh()));
        Brief sized = new Brief(brief.iso(), battery, brief.forecast(), brief.horizon(), brief.replan());
        return new ControllerSpec(
                provider instanceof BuiltIn builtIn ? builtIn.configure(settings, sized) : source,
                sized,
                terms,
                samples,
                marginDeviations,
                ownPrices,
                solving,
                predictsState,
                bidding,
                guarded,
                backOffMw,
                rebalancing);
    }

    private static SignalForecast forecast(Settings forecasts, ControllerProvider provider, Iso iso) {
        SignalForecast signal = forecasts.choice("signal", SignalForecast.PERFECT);
        if (!iso.closedLoop() || signal != SignalForecast.PERFECT) {
            return signal;
        }
        // A constant commitment looks at no forecast, so the default need not be changed for it.
        if (forecasts.has("signal") || !provider.type().equals("constant")) {
            throw forecasts.error(
                    "signal",
                    "cannot be perfect for a closed-loop signal, which depends on what the batteries will do; use"
                            + " typical, persistence or sampled.");
        }
        return forecasts.choice("signal", SignalForecast.PERSISTENCE);
    }

    private static boolean hasOwnPrices(Settings forecasts) {
        String key = "price";
        if (forecasts.has(key)
                && !forecasts.hasSection(key)
                && (forecasts.hasList(key) || !forecasts.text(key).matches("[A-Za-z-]+"))) {
            throw forecasts.error(
                    key,
                    "must be perfect or persistence, or name each price that it forecasts, as { energy = 30 } does.");
        }
        return forecasts.hasSection(key);
    }

    private static Stretch replan(Settings settings, TimeGrid grid, Stretch horizon) {
        if (!settings.has("replan") && horizon.micros() < Time.HOUR) {
            return horizon;
        }
        Stretch replan = Stretch.read(settings, "replan", grid);
        if (replan.micros() > horizon.micros()) {
            throw settings.error("replan", "is longer than the horizon; a plan must last until the next is made.");
        }
        if (replan.localDay() && grid.days().endMicros(0) % grid.periodMicros() != 0) {
            throw settings.error(
                    "replan",
                    "cannot be day, because this market's day begins within an energy period; shorten iso.energy.period.");
        }
        return replan;
    }

    /** Opens the strategy for one battery. */
    Strategy open(String battery, RandomGenerator random, CycleAccount cycles) {
        Iso iso = brief.iso();
        Setup setup = new Setup(
                brief.battery(), new Scoring(iso.firstService().rules().pay(), iso), random);
        return source.open(new BuiltIn.Post(battery, setup, brief.asset(), cycles));
    }

    /** A plug-in of any of the three kinds. */
    private record Plugin(ControllerSource source) implements BuiltIn.Source {
        @Override
        public Strategy open(BuiltIn.Post post) {
            if (source instanceof StrategySource strategies) {
                return strategies.strategy(post.setup());
            }
            return Strategy.of(
                    source instanceof SchedulerSource schedulers
                            ? schedulers.scheduler(post.setup())
                            : new ControllerAsScheduler(source.open(post.setup())));
        }

        @Override
        public boolean guarded() {
            return source.guarded();
        }

        @Override
        public ControllerSource asPlugin(Brief brief) {
            return source;
        }
    }

    private record Scoring(PayRule pay, Iso iso) implements Setup.Scoring {
        @Override
        public Setup.Scoring of(Product reserve) {
            return new Scoring(iso.service(reserve).rules().pay(), iso);
        }

        @Override
        public double paidShare(SignalHour request, double[] response) {
            double[] values =
                    Restep.of(SignalTrace.of(request).toArray(), iso.grid().stepsPerHour());
            return paidShareOf(
                    new SignalTrace(values.length, iso.grid().stepSeconds(), step -> values[step]),
                    Restep.of(response, values.length));
        }

        @Override
        public double paidShareOf(SignalTrace request, double[] response) {
            return pay.paidShare(request, response);
        }
    }
}
