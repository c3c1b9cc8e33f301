package org.tickwatt.scenarios.internal.model;

import com.typesafe.config.ConfigUtil;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.tickwatt.actors.RandomStream;
import org.tickwatt.actors.Time;
import org.tickwatt.inputs.internal.ConfigSettings;
import org.tickwatt.inputs.internal.MarketBlock;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.Restep;
import org.tickwatt.market.PriceKind;
import org.tickwatt.market.PriceProvider;
import org.tickwatt.market.PriceSource;
import org.tickwatt.market.internal.BlockPrices;
import org.tickwatt.market.internal.PriceSeries;
import org.tickwatt.market.internal.ServiceRules;
import org.tickwatt.market.internal.StandIns;
import org.tickwatt.market.internal.TimeGrid;
import org.tickwatt.market.internal.Timeline;
import org.tickwatt.market.protocol.Product;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** Reads the price series of the ISO or of one of its services, with the events that change them. */
final class PriceReader {
    static final List<List<String>> ISO = List.of(List.of("iso"));

    private final ConfigSettings iso;
    private final List<List<String>> paths;
    private final Events events;
    private final Plugins plugins;
    private final TimeGrid.Spec grid;
    private final ServiceRules rules;
    private final boolean byFirstHour;
    private final List<PriceSource> read = new ArrayList<>();

    /** Events reach the settings by any of the {@code paths}, of which their own is the first. */
    PriceReader(
            ConfigSettings iso,
            List<List<String>> paths,
            Events events,
            Plugins plugins,
            TimeGrid.Spec grid,
            ServiceRules rules,
            boolean byFirstHour) {
        this.iso = iso;
        this.paths = paths;
        this.events = events;
        this.plugins = plugins;
        this.grid = grid;
        this.rules = rules;
        this.byFirstHour = byFirstHour;
    }

    /** All that it has read. */
    List<PriceSource> sources() {
        return read;
    }

    /** The series of a service with these products. */
    Map<PriceSeries, PriceSource> reserve(List<Product> products) {
        boolean sided = iso.has(PriceSeries.UP.key) || iso.has(PriceSeries.DOWN.key);
        if (sided && iso.has(PriceSeries.REGULATION.key)) {
            price(iso, PriceSeries.REGULATION.key, PriceSeries.REGULATION);
            iso.skip(PriceSeries.REGULATION.key);
            iso.warn("regulation-price is ignored, because up-price or down-price is set");
        } else if (!sided && products.size() > 1 && iso.has(PriceSeries.REGULATION.key)) {
            iso.warn(
                    "up and down are each paid half of regulation-price; set up-price and down-price to price them apart");
        }
        Map<PriceSeries, PriceSource> prices = new EnumMap<>(PriceSeries.class);
        List<PriceSeries> capability =
                sided ? List.of(PriceSeries.UP, PriceSeries.DOWN) : List.of(PriceSeries.REGULATION);
        Stream.concat(capability.stream(), Stream.of(PriceSeries.PERFORMANCE, PriceSeries.MILEAGE_RATIO))
                .forEach(series -> prices.put(series, read(series)));
        return Collections.unmodifiableMap(prices);
    }

    /**
     * The series of one of {@code iso.services}.
     *
     * @param stream the names that set its random numbers apart from those of other services of its direction
     */
    Map<PriceSeries, PriceSource> service(Product product, List<String> stream) {
        PriceSeries capability =
                switch (product.direction()) {
                    case UP -> PriceSeries.UP;
                    case DOWN -> PriceSeries.DOWN;
                    case BOTH, ENERGY -> PriceSeries.REGULATION;
                };
        return Map.of(
                capability,
                read(capability, "price", paths.subList(0, 1), stream),
                PriceSeries.PERFORMANCE,
                read(PriceSeries.PERFORMANCE),
                PriceSeries.MILEAGE_RATIO,
                read(PriceSeries.MILEAGE_RATIO));
    }

    /** Of {@code iso.energy.day-ahead}. */
    PriceSource dayAhead() {
        return read(PriceSeries.DAY_AHEAD, "price", paths, List.of());
    }

    PriceSource read(PriceSeries series) {
        return read(series, series.key, paths, List.of());
    }

    private PriceSource read(PriceSeries series, String key, List<List<String>> reaching, List<String> stream) {
        Function<Settings, PriceSource> reader = settings -> price(settings, key, series);
        Timeline<PriceSource> sources = events.of(iso, reaching, key, reader.apply(iso), reader);
        read.addAll(sources.values());
        return new Scripted(sources, events.factor(reaching, key), stream, byFirstHour, period(series));
    }

    /** The span over which the market takes one value of this series. */
    private Duration period(PriceSeries series) {
        long micros =
                switch (series.kind) {
                    case ENERGY -> grid.periodMicros();
                    case REGULATION -> grid.blockPartMicros();
                    case PERFORMANCE, MILEAGE_RATIO -> Math.min(grid.periodMicros(), grid.blockPartMicros());
                };
        return Duration.ofNanos(1000 * micros);
    }

    private PriceSource price(Settings parent, String key, PriceSeries series) {
        boolean performance = series == PriceSeries.PERFORMANCE || series == PriceSeries.MILEAGE_RATIO;
        double usual = series == PriceSeries.MILEAGE_RATIO ? 1 : 0;
        boolean bare = !parent.hasSection(key)
                && (parent.has(key) || (series != PriceSeries.REGULATION && series != PriceSeries.ENERGY));
        PriceSource source = bare && !parent.has(key)
                ? StandIns.constant(parent, key, series.kind, usual)
                : source(parent, key, series.kind, period(series), block(), plugins);
        if (performance
                && !rules.pay().paysForPerformance()
                && (!bare || parent.number(key, usual, Range.ANY) != usual)) {
            parent.warn(key + " earns nothing under settlement = capacity; pjm-2012 and pjm-2025 pay for performance");
        }
        return source;
    }

    /** A bare number is a constant, and a key that is left out is synthetic. */
    static PriceSource source(
            Settings parent, String key, PriceKind kind, Duration period, MarketBlock block, Plugins plugins) {
        if (parent.has(key) && !parent.hasSection(key)) {
            if (!parent.hasList(key) && parent.text(key).matches(".*([/\\\\]|\\.[A-Za-z]{2,}).*")) {
                throw parent.error(
                        key,
                        "is " + Places.quote(parent.text(key)) + ", which looks like a file; write it as " + key
                                + " { type = file, path = " + ConfigUtil.quoteString(parent.text(key)) + " }.");
            }
            return StandIns.constant(parent, key, kind, 0);
        }
        Settings settings = parent.section(key);
        if (!settings.has("type") && settings.has("path")) {
            throw settings.error("path", "needs type = file beside it.");
        }
        return Plugins.configure(
                plugins.all(PriceProvider.class),
                PriceProvider::type,
                settings,
                "synthetic",
                p -> p instanceof BlockPrices priced
                        ? priced.configureFor(settings, kind, period, block)
                        : p.configureFor(settings, kind, period));
    }

    private MarketBlock block() {
        return new MarketBlock(Duration.ofNanos(1000 * rules.blockMicros()), rules.pricePerBlock());
    }

    /** All sources run from the start on equal streams, so that an event changes no period outside its span. */
    private record Scripted(
            Timeline<PriceSource> sources,
            Timeline<Double> factors,
            List<String> stream,
            boolean byFirstHour,
            Duration heldFor)
            implements PriceSource {
        @Override
        public DoubleSupplier open(Instant start, RandomGenerator random) {
            long seed = random.nextLong();
            long periodMicros = Time.micros(heldFor);
            IdentityHashMap<PriceSource, DoubleSupplier> opened = new IdentityHashMap<>();
            for (PriceSource source : sources.values()) {
                opened.computeIfAbsent(
                        source,
                        s -> Restep.of(
                                s.open(
                                        byFirstHour ? Period.first(s.coverage(), start) : start,
                                        RandomStream.of(seed, stream.toArray(String[]::new))),
                                Time.micros(s.heldFor()),
                                periodMicros));
            }
            AtomicLong clock = new AtomicLong();
            return () -> {
                long micros = clock.getAndAdd(periodMicros);
                IdentityHashMap<PriceSource, Double> values = new IdentityHashMap<>(opened.size());
                opened.forEach((source, series) -> values.put(source, series.getAsDouble()));
                return Objects.requireNonNull(values.get(sources.at(micros))) * factors.at(micros);
            };
        }
    }
}
