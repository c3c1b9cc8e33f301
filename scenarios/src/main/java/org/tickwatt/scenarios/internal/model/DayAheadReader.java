package org.tickwatt.scenarios.internal.model;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.tickwatt.inputs.internal.ConfigSettings;
import org.tickwatt.market.PriceSource;
import org.tickwatt.market.internal.DayAhead;
import org.tickwatt.market.internal.TimeGrid;
import org.tickwatt.market.protocol.MarketDesign;

/** Reads {@code iso.energy.day-ahead}. */
final class DayAheadReader {
    private static final String KEY = "day-ahead";

    /** The market before the run's start is known, since its {@code data} help to decide that. */
    record Undated(DayAhead.Rules rules, PriceSource price, List<PriceSource> data) {
        DayAhead from(MarketDesign market, TimeGrid grid) {
            return DayAhead.of(market.dayAhead().orElseThrow(), rules, grid, price);
        }
    }

    private DayAheadReader() {}

    /** Empty if it has no price. */
    static Optional<Undated> read(
            ConfigSettings energy,
            long energyPeriodMicros,
            BiFunction<ConfigSettings, List<List<String>>, PriceReader> priceReaders) {
        if (!energy.has(KEY)) {
            return Optional.empty();
        }
        if (!energy.hasSection(KEY)) {
            throw energy.error(KEY, "must be an object with a price, such as { price = 30 }.");
        }
        ConfigSettings settings = energy.section(KEY);
        DayAhead.Rules rules = DayAhead.Rules.read(settings, energyPeriodMicros);
        if (!settings.has("price")) {
            if (settings.has("type") || settings.has("path")) {
                throw energy.error(KEY, "has the keys of a price source; put them in day-ahead.price.");
            }
            settings.note("off, since it has no price");
            return Optional.empty();
        }
        PriceReader reader = priceReaders.apply(settings, List.of(List.of("iso", "energy", KEY)));
        PriceSource price = reader.dayAhead();
        return Optional.of(new Undated(rules, price, reader.sources()));
    }
}
