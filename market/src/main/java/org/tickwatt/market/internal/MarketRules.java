package org.tickwatt.market.internal;

import java.time.Duration;
import java.util.List;
import java.util.ServiceLoader;
import org.tickwatt.actors.Time;
import org.tickwatt.market.protocol.MarketDesign;
import org.tickwatt.market.protocol.Product;
import org.tickwatt.settings.Settings;

/**
 * What holds for all of a market's services.
 *
 * @param limiting the rules that bind a position
 */
public record MarketRules(
        MarketDesign design, List<Rule> limiting, EnergyRules energy, long settlementDelayMicros, String currency) {
    private static final Duration MAX_SETTLEMENT_DELAY = Duration.ofHours(6);
    private static final List<Rule> LISTED = ServiceLoader.load(Rule.class, Rule.class.getClassLoader()).stream()
            .map(ServiceLoader.Provider::get)
            .toList();

    /** For a market of one reserve, in the keys of {@code iso} itself. */
    public static MarketRules read(Settings iso) {
        return read(iso, Reserves.of(iso));
    }

    public static MarketRules read(Settings iso, List<Product> reserves) {
        Duration delay = iso.duration("settlement-delay", Duration.ZERO);
        if (delay.compareTo(MAX_SETTLEMENT_DELAY) > 0) {
            throw iso.error("settlement-delay", "is longer than the limit of " + MAX_SETTLEMENT_DELAY.toHours() + "h.");
        }
        String currency = iso.text("currency", "USD");
        if (!currency.matches("[\\p{L}\\p{Sc}]{1,8}")) {
            throw iso.error("currency", "must be a short label of letters or a currency sign, such as EUR.");
        }
        Settings energy = iso.section("energy");
        return new MarketRules(
                new MarketDesign(
                        reserves,
                        energy.flag("sell", false),
                        reserves.stream().anyMatch(Product::pricesActivation),
                        energy.hasSection("day-ahead")
                                && energy.section("day-ahead").has("price")),
                LISTED.stream().flatMap(rule -> rule.configure(iso).stream()).toList(),
                EnergyRules.read(energy),
                Time.micros(delay),
                currency);
    }
}
