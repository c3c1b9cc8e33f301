package org.tickwatt.scenarios.internal.model;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import org.tickwatt.actors.Time;
import org.tickwatt.inputs.internal.ConfigSettings;
import org.tickwatt.inputs.internal.MarketBlock;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.market.Coverage;
import org.tickwatt.market.PriceKind;
import org.tickwatt.market.PriceSource;
import org.tickwatt.market.internal.Gapped;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.OwnPrices;
import org.tickwatt.market.internal.ServiceRules;
import org.tickwatt.market.protocol.Product;
import org.tickwatt.settings.Settings;

/** Reads {@code forecast.price} where it is an object: a price source by the name of what it forecasts. */
final class ForecastReader {
    private static final String REGULATION = "regulation";
    private static final List<String> SIDES = List.of("up", "down");

    private final Iso iso;
    private final Plugins plugins;
    private final boolean byFirstHour;
    /** What the market could trade, were it given a price. */
    private final List<String> optional = new ArrayList<>(List.of("day-ahead"));

    ForecastReader(Iso iso, Settings isoSettings, Plugins plugins) {
        this.iso = iso;
        this.plugins = plugins;
        byFirstHour = IsoReader.alignsByFirstHour(isoSettings);
        if (isoSettings.has("services")) {
            optional.addAll(isoSettings.section("services").keys());
        }
    }

    List<OwnPrices.Part> read(ConfigSettings prices) {
        Map<String, List<Product>> products = productsByKey();
        List<OwnPrices.Part> parts = new ArrayList<>();
        for (String key : prices.keys()) {
            List<Product> priced = products.get(key);
            if (priced == null && optional.contains(key)) {
                prices.raw(key);
                prices.warn(key + " is ignored, because the market has no price for it");
                continue;
            }
            if (priced == null) {
                throw prices.error(
                        key,
                        List.of("type", "path").contains(key)
                                ? "needs the name of the price that it forecasts, as in forecast.price.energy." + key
                                        + "."
                                : "is no price of this market" + Spelling.hint(key, products.keySet()));
            }
            PriceSource source = source(prices, key, priced.get(0));
            long untilMicros = reachHours(prices, key, source) * Time.HOUR;
            for (Product product : priced) {
                parts.add(new OwnPrices.Part(
                        key, product, 1.0 / priced.size(), byFirstHour ? fromFirstHour(source) : source, untilMicros));
            }
        }
        if (hasOneReserve()) {
            requireWholePrices(prices);
        }
        return List.copyOf(parts);
    }

    /** As the ISO's own prices do, {@code regulation} halves for up and down, and those two add up for a band. */
    private Map<String, List<Product>> productsByKey() {
        Map<String, List<Product>> products = new LinkedHashMap<>();
        iso.market().products().forEach(product -> products.put(product.name(), List.of(product)));
        if (hasOneReserve()) {
            products.putIfAbsent(REGULATION, iso.reserves());
            SIDES.forEach(side -> products.putIfAbsent(side, iso.reserves()));
        }
        return products;
    }

    private boolean hasOneReserve() {
        List<String> names = iso.reserves().stream().map(Product::name).toList();
        return iso.services().size() == 1 && (names.equals(List.of(REGULATION)) || names.equals(SIDES));
    }

    private void requireWholePrices(Settings prices) {
        List<String> sides = SIDES.stream().filter(prices::has).toList();
        if (!sides.isEmpty() && prices.has(REGULATION)) {
            throw prices.error(sides.get(0), "is a part of regulation, which is forecast too; keep one of them.");
        }
        if (sides.size() == 1 && iso.reserves().size() == 1) {
            throw prices.error(
                    sides.get(0),
                    "is only a part of this market's one band; forecast regulation, or both up and down.");
        }
    }

    private PriceSource source(Settings prices, String key, Product product) {
        if (product.direction() == Product.Direction.ENERGY) {
            return PriceReader.source(
                    prices, key, PriceKind.ENERGY, span(iso.grid().periodMicros()), MarketBlock.HOURLY, plugins);
        }
        ServiceRules rules = iso.service(product).rules();
        MarketBlock block = new MarketBlock(span(rules.blockMicros()), rules.pricePerBlock());
        return PriceReader.source(
                prices, key, PriceKind.REGULATION, span(iso.grid().slotMicros()), block, plugins);
    }

    private static Duration span(long micros) {
        return Duration.ofNanos(1000 * micros);
    }

    /** A forecast must cover the run. It has no say in when that starts or ends, so that it can be compared with others. */
    private int reachHours(Settings prices, String key, PriceSource source) {
        Coverage cover = source.coverage();
        if (!byFirstHour && cover instanceof Coverage.Dated dated && !Period.holds(dated, iso.start())) {
            throw prices.error(
                    key,
                    "must cover the run, which starts at " + Places.time(iso.start()) + ", but it is "
                            + Period.describe(dated) + "; move start, or give a forecast for that time.");
        }
        Period.Reach reach = Period.reach(cover, iso.start(), byFirstHour);
        if (reach.hours() < iso.hours()) {
            throw prices.error(
                    key,
                    "must cover the run of " + iso.hours() + " h, but " + reach.name() + " ends after " + reach.hours()
                            + " h; shorten the run, or set repeat = true on that file.");
        }
        return new Period(iso.start(), iso.hours(), (int) Math.min(iso.dataHours(), reach.hours()))
                .clearOf(source instanceof Gapped gapped ? List.of(gapped) : List.of(), byFirstHour)
                .dataHours();
    }

    private static PriceSource fromFirstHour(PriceSource source) {
        return new PriceSource() {
            @Override
            public DoubleSupplier open(Instant start, RandomGenerator random) {
                return source.open(Period.first(source.coverage(), start), random);
            }

            @Override
            public Duration heldFor() {
                return source.heldFor();
            }
        };
    }
}
