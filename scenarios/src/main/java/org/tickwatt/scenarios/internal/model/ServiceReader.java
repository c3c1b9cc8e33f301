package org.tickwatt.scenarios.internal.model;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.tickwatt.inputs.internal.ConfigSettings;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.market.PriceSource;
import org.tickwatt.market.SignalGenerator;
import org.tickwatt.market.SignalProvider;
import org.tickwatt.market.SignalSource;
import org.tickwatt.market.internal.GridReader;
import org.tickwatt.market.internal.PriceSeries;
import org.tickwatt.market.internal.Reserves;
import org.tickwatt.market.internal.Service;
import org.tickwatt.market.internal.ServiceRules;
import org.tickwatt.market.internal.StandIns;
import org.tickwatt.market.internal.SteadyCall;
import org.tickwatt.market.internal.TimeGrid;
import org.tickwatt.market.internal.Timeline;
import org.tickwatt.market.protocol.Product;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** Reads what the ISO buys beside energy: each of {@code iso.services}, or else the one reserve in the keys of {@code iso} itself. */
final class ServiceReader {
    private static final int MAX_SERVICES = 64;
    /** Names that mean something else where services are listed. */
    private static final List<String> TAKEN = List.of("energy", "day-ahead", Reserves.NONE);

    /** The types that make their values up. A droop curve on a made-up frequency warns by itself. */
    private static final Set<String> SYNTHETIC = Set.of("synthetic-regd", "synthetic-rega", "sine", "square");

    private static final String USUAL_SIGNAL = "synthetic-regd";

    private static final List<String> OWN_KEYS = List.of("direction", "price", "max-mw", "activated");

    /** A service before the run's start is known, since its data help to decide that. */
    record Undated(
            List<Product> products,
            TimeGrid.Spec grid,
            ServiceRules rules,
            Timeline<ClearingReader.Terms> clearing,
            SignalSource signal,
            Map<PriceSeries, PriceSource> prices) {
        Service from(Instant start) {
            return new Service(
                    products,
                    rules,
                    grid.blocks(start, rules.blockMicros()),
                    clearing.map(ClearingReader.Terms::requirement),
                    clearing.map(ClearingReader.Terms::rule),
                    signal,
                    prices);
        }
    }

    private final ConfigSettings iso;
    private final Events events;
    private final Plugins plugins;
    private final GridReader grids;
    private final TimeGrid.Spec grid;
    private final boolean byFirstHour;
    /** By their resolved settings, so that services with the same follow one generator. */
    private final Map<Object, SignalSource> signals = new HashMap<>();

    private final List<SignalSource> signalData = new ArrayList<>();
    private final List<Settings> signalSettings = new ArrayList<>();
    private final List<PriceSource> priceData = new ArrayList<>();

    ServiceReader(
            ConfigSettings iso,
            Events events,
            Plugins plugins,
            GridReader grids,
            TimeGrid.Spec grid,
            boolean byFirstHour) {
        this.iso = iso;
        this.events = events;
        this.plugins = plugins;
        this.grids = grids;
        this.grid = grid;
        this.byFirstHour = byFirstHour;
    }

    /** Those that have been read, as their providers gave them; so are the {@link #priceData}. */
    List<SignalSource> signalData() {
        return signalData;
    }

    List<PriceSource> priceData() {
        return priceData;
    }

    /** In the order of their names; never empty. */
    List<Undated> read() {
        if (!iso.has("services") || iso.section("services").object().isEmpty()) {
            List<Product> products = Reserves.of(iso);
            return List.of(read(iso, PriceReader.ISO, products, prices -> prices.reserve(products)));
        }
        ConfigSettings all = iso.section("services");
        List<String> names = all.keys();
        if (names.size() > MAX_SERVICES) {
            throw iso.error("services", "has more than the limit of " + MAX_SERVICES + " services.");
        }
        List<Product.Direction> directions = names.stream()
                .map(name -> Reserves.direction(checked(all, name)))
                .toList();
        List<Undated> services = new ArrayList<>();
        for (String name : names) {
            ConfigSettings settings = all.section(name);
            if (!settings.has("price")) {
                switchOff(settings);
                continue;
            }
            Product product = Reserves.ofService(settings, services.size(), name);
            // The only service of a direction draws the prices that the one reserve would.
            List<String> stream =
                    Collections.frequency(directions, product.direction()) == 1 ? List.of() : List.of(name);
            List<List<String>> paths = List.of(List.of("iso", "services", name), List.of("iso"));
            services.add(read(settings, paths, List.of(product), prices -> prices.service(product, stream)));
            warnOfIdleCall(settings, product);
        }
        setOneReserveAside(services.isEmpty());
        return services.isEmpty() ? List.of(none()) : services;
    }

    private static ConfigSettings checked(ConfigSettings all, String name) {
        if (!all.hasSection(name)) {
            throw all.error(
                    name, "must be a service, such as { direction = up, price = 10 }; its keys go inside its name.");
        }
        if (!name.matches("[A-Za-z0-9][A-Za-z0-9_-]{0,63}")) {
            throw all.error(
                    name,
                    "cannot name a service; use up to 64 letters, digits, - and _, and begin with a letter or a digit.");
        }
        if (TAKEN.contains(name)) {
            throw all.error(
                    name,
                    "cannot name a service, since " + String.join(", ", TAKEN) + " are taken; choose another name.");
        }
        return all.section(name);
    }

    /** Its data are not read, but a mistyped key, which may be the price, is still refused. */
    private static void switchOff(ConfigSettings service) {
        Stream.concat(OWN_KEYS.stream(), Inheritance.KEYS.stream()).forEach(service::raw);
        service.note("off, since it has no price");
    }

    private void setOneReserveAside(boolean allOff) {
        iso.skip("directions");
        iso.skip("period");
        Reserves.pricesActivation(iso.section("energy"));
        for (PriceSeries series : List.of(PriceSeries.REGULATION, PriceSeries.UP, PriceSeries.DOWN)) {
            if (iso.skip(series.key).isPresent()) {
                if (allOff) {
                    throw iso.error(
                            series.key,
                            "prices none of iso.services; give one a price of its own, as in iso.services.NAME.price.");
                }
                iso.warn(series.key + " is ignored, because each of the services has its own price");
            }
        }
        if (allOff) {
            iso.warn("no service has a price, so only energy is traded; set iso.services.NAME.price");
        }
    }

    private Undated none() {
        return new Undated(
                List.of(Reserves.none(iso)),
                grid,
                StandIns.paperIso().firstService().rules(),
                Timeline.constant(ClearingReader.Terms.PRICE_TAKERS),
                new SteadyCall(0, step()),
                Map.of());
    }

    private Undated read(
            ConfigSettings settings,
            List<List<String>> paths,
            List<Product> products,
            Function<PriceReader, Map<PriceSeries, PriceSource>> series) {
        TimeGrid.Spec own = grid.withBlocksOf(settings);
        ServiceRules rules = ServiceRules.read(settings, own);
        SignalSource signal = signal(settings);
        PriceReader priceReader = new PriceReader(settings, paths, events, plugins, own, rules, byFirstHour);
        Map<PriceSeries, PriceSource> prices = series.apply(priceReader);
        priceData.addAll(priceReader.sources());
        ClearingReader clearing = new ClearingReader(products, plugins);
        return new Undated(
                products,
                own,
                rules,
                events.of(settings, paths, "clearing", clearing.read(settings), clearing::read),
                signal,
                prices);
    }

    /** A bare number is a steady call. */
    private SignalSource signal(ConfigSettings parent) {
        if (parent.has("signal") && !parent.hasSection("signal")) {
            if (parent.hasList("signal") || !parent.text("signal").matches("[-+.\\d].*")) {
                throw parent.error(
                        "signal",
                        "must be an object, such as { type = synthetic-regd }, or a number from -1 to 1 for a steady call.");
            }
            return new SteadyCall(parent.number("signal", Range.between(-1, 1)), step());
        }
        ConfigSettings settings = parent.section("signal");
        SignalSource source = Plugins.configure(
                plugins.all(SignalProvider.class),
                SignalProvider::type,
                settings,
                USUAL_SIGNAL,
                p -> grids.signal(p, settings, step()));
        signalData.add(source);
        signalSettings.add(settings);
        return signals.computeIfAbsent(
                settings.resolved(),
                key -> byFirstHour && !GridReader.drives(source) ? new FromFirstHour(source) : source);
    }

    void warnOfSyntheticSignals() {
        for (Settings signal : signalSettings) {
            String type = signal.text("type", USUAL_SIGNAL);
            if (SYNTHETIC.contains(type)) {
                signal.warn(
                        "the signal is synthetic (" + type + "), so cycles, wear and score are not this market's own;"
                                + " for a recording, set type = file and its path");
            }
        }
    }

    private static void warnOfIdleCall(Settings service, Product product) {
        double discharge =
                service.has("signal") && !service.hasSection("signal") ? service.number("signal", Range.ANY) : 0;
        if (discharge != 0 && product.call(-discharge) == 0) {
            service.warn("signal = " + Places.number(discharge) + " never calls a service of direction "
                    + Spelling.of(product.direction()) + "; a call is positive to discharge, which is up");
        }
    }

    private Duration step() {
        return Duration.ofNanos(1000 * grid.stepMicros());
    }

    private record FromFirstHour(SignalSource source) implements SignalSource {
        @Override
        public SignalGenerator open(Instant start, RandomGenerator random) {
            return source.open(Period.first(source.coverage(), start), random);
        }

        @Override
        public Duration heldFor() {
            return source.heldFor();
        }

        @Override
        public boolean closedLoop() {
            return source.closedLoop();
        }
    }
}
