package org.tickwatt.scenarios.internal.model;

import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.tickwatt.actors.RandomStream;
import org.tickwatt.inputs.internal.ConfigSettings;
import org.tickwatt.market.Coverage;
import org.tickwatt.market.PriceKind;
import org.tickwatt.market.PriceProvider;
import org.tickwatt.market.PriceSource;
import org.tickwatt.market.SignalGenerator;
import org.tickwatt.market.SignalProvider;
import org.tickwatt.market.SignalSource;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.MarketRules;
import org.tickwatt.market.internal.StandIns;
import org.tickwatt.market.internal.Timeline;
import org.tickwatt.settings.Settings;

/** Reads {@code iso}, and with its data the run's period. */
public final class IsoReader {
    private static final List<List<String>> PATH = List.of(List.of("iso"));

    private enum Align {
        TIME,
        FIRST_HOUR
    }

    private IsoReader() {}

    public static String key(PriceKind kind) {
        return switch (kind) {
            case REGULATION -> "regulation-price";
            case PERFORMANCE -> "performance-price";
            case MILEAGE_RATIO -> "mileage-ratio";
            case ENERGY -> "energy-price";
        };
    }

    static Iso read(ConfigSettings root, Events events, Plugins plugins) {
        ConfigSettings iso = root.section("iso");
        MarketRules rules = MarketRules.read(iso);
        boolean byFirstHour = iso.choice("align", Align.TIME) == Align.FIRST_HOUR;
        Settings signalSettings = iso.section("signal");
        SignalSource signal = Plugins.configure(
                plugins.signals(),
                SignalProvider::type,
                signalSettings,
                "synthetic-regd",
                p -> p.configure(signalSettings));
        List<Coverage> covers = new ArrayList<>(List.of(signal.coverage()));
        Map<PriceKind, PriceSource> prices = new EnumMap<>(PriceKind.class);
        for (PriceKind kind : PriceKind.values()) {
            Function<Settings, PriceSource> reader = settings -> price(settings, kind, plugins);
            Timeline<PriceSource> sources = events.of(iso, PATH, key(kind), reader.apply(iso), reader);
            sources.values().forEach(source -> covers.add(source.coverage()));
            prices.put(kind, new Scripted(sources, events.factor(List.of("iso", key(kind))), byFirstHour));
        }
        Function<Settings, OptionalDouble> clearing =
                settings -> MarketRules.requirementMw(settings.section("clearing"));
        Timeline<OptionalDouble> requirement = events.of(iso, PATH, "clearing", clearing.apply(iso), clearing);
        Period period = Period.read(root, covers, byFirstHour);
        return new Iso(
                period.start(),
                period.hours(),
                period.dataHours(),
                rules,
                requirement,
                byFirstHour ? new FromFirstHour(signal) : signal,
                Map.copyOf(prices));
    }

    /** A bare number is a constant. */
    private static PriceSource price(Settings iso, PriceKind kind, Plugins plugins) {
        String key = key(kind);
        boolean optional = kind == PriceKind.PERFORMANCE || kind == PriceKind.MILEAGE_RATIO;
        if (!iso.hasSection(key) && (optional || iso.has(key))) {
            return StandIns.constant(iso, key, kind, kind == PriceKind.MILEAGE_RATIO ? 1 : 0);
        }
        Settings settings = iso.section(key);
        return Plugins.configure(
                plugins.prices(), PriceProvider::type, settings, "synthetic", p -> p.configure(settings, kind));
    }

    private static Instant first(Coverage cover, Instant start) {
        return cover instanceof Coverage.Dated dated ? dated.first() : start;
    }

    private record FromFirstHour(SignalSource source) implements SignalSource {
        @Override
        public SignalGenerator open(Instant start, RandomGenerator random) {
            return source.open(first(source.coverage(), start), random);
        }

        @Override
        public boolean closedLoop() {
            return source.closedLoop();
        }
    }

    /** All sources run from the start on equal streams, so that an event changes no hour outside its span. */
    private record Scripted(Timeline<PriceSource> sources, Timeline<Double> factors, boolean byFirstHour)
            implements PriceSource {
        @Override
        public DoubleSupplier open(Instant start, RandomGenerator random) {
            long seed = random.nextLong();
            IdentityHashMap<PriceSource, DoubleSupplier> opened = new IdentityHashMap<>();
            for (PriceSource source : sources.values()) {
                opened.computeIfAbsent(
                        source, s -> s.open(byFirstHour ? first(s.coverage(), start) : start, RandomStream.of(seed)));
            }
            AtomicInteger hours = new AtomicInteger();
            return () -> {
                int hour = hours.getAndIncrement();
                IdentityHashMap<PriceSource, Double> values = new IdentityHashMap<>(opened.size());
                opened.forEach((source, series) -> values.put(source, series.getAsDouble()));
                return Objects.requireNonNull(values.get(sources.inHour(hour))) * factors.inHour(hour);
            };
        }
    }
}
