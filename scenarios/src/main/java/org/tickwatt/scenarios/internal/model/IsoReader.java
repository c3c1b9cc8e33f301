package org.tickwatt.scenarios.internal.model;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.tickwatt.actors.Time;
import org.tickwatt.inputs.internal.ConfigSettings;
import org.tickwatt.market.Coverage;
import org.tickwatt.market.PriceSource;
import org.tickwatt.market.SignalGenerator;
import org.tickwatt.market.SignalProvider;
import org.tickwatt.market.SignalSource;
import org.tickwatt.market.internal.Gapped;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.MarketRules;
import org.tickwatt.market.internal.PriceSeries;
import org.tickwatt.market.internal.Service;
import org.tickwatt.market.internal.ServiceRules;
import org.tickwatt.market.internal.Span;
import org.tickwatt.market.internal.TimeGrid;
import org.tickwatt.market.internal.Timeline;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Product;
import org.tickwatt.settings.Settings;

/** Reads {@code iso}, and with its data the run's period. */
final class IsoReader {
    private enum Align {
        TIME,
        FIRST_HOUR
    }

    private IsoReader() {}

    static Iso read(ConfigSettings root, Events events, Plugins plugins) {
        ConfigSettings iso = root.section("iso");
        // Its settings have been merged in, so the resolved scenario does without it.
        iso.skip("rules");
        TimeGrid.Spec grid = TimeGrid.Spec.read(iso);
        MarketRules rules = MarketRules.read(iso);
        List<Product> products = rules.design().reserves();
        ServiceRules serviceRules = ServiceRules.read(iso, grid);
        boolean byFirstHour = iso.choice("align", Align.TIME) == Align.FIRST_HOUR;

        Settings signalSettings = iso.section("signal");
        Duration step = Duration.ofNanos(1000 * grid.stepMicros());
        SignalSource signal = Plugins.configure(
                plugins.signals(),
                SignalProvider::type,
                signalSettings,
                "synthetic-regd",
                p -> p.configureFor(signalSettings, step));
        PriceReader priceReader = new PriceReader(iso, events, plugins, grid, serviceRules, byFirstHour);
        Map<PriceSeries, PriceSource> prices = priceReader.reserve(products);
        PriceSource energyPrice = priceReader.read(PriceSeries.ENERGY);
        Function<Settings, Optional<Position>> clearing =
                settings -> Service.requirement(settings.section("clearing"), products);
        Timeline<Optional<Position>> requirement =
                events.of(iso, List.of(List.of("iso")), "clearing", clearing.apply(iso), clearing);

        List<Coverage> covers = new ArrayList<>(List.of(signal.coverage()));
        priceReader.sources().forEach(source -> covers.add(source.coverage()));
        List<Gapped> gapped = Stream.concat(Stream.of(signal), priceReader.sources().stream())
                .filter(Gapped.class::isInstance)
                .map(Gapped.class::cast)
                .toList();
        Period period = Period.read(root, covers, byFirstHour).clearOf(gapped, byFirstHour);
        TimeGrid timed = grid.from(period.start());
        Service service = new Service(
                products,
                serviceRules,
                grid.blocks(period.start(), serviceRules.blockMicros()),
                requirement,
                byFirstHour ? new FromFirstHour(signal) : signal,
                prices);
        warnOfClosedGates(iso, service, timed, period.hours());
        return new Iso(timed, period.hours(), period.dataHours(), rules, List.of(service), energyPrice);
    }

    private static void warnOfClosedGates(Settings iso, Service service, TimeGrid grid, int hours) {
        long closedMicros = service.blocks().startMicros(service.firstOpenBlock(grid));
        if (closedMicros > 6 * Time.HOUR && 10 * closedMicros > hours * Time.HOUR) {
            iso.warn("the gates for the first " + Span.hoursBegun(closedMicros)
                    + " h close before the run starts, so those hours have no awards");
        }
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
