package org.tickwatt.scenarios.internal.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tickwatt.inputs.internal.ConfigSettings;
import org.tickwatt.market.internal.Auction;
import org.tickwatt.market.protocol.ClearingSource;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Product;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** Reads one service's {@code clearing}, as it is written and as events change it. */
final class ClearingReader {
    static final String REQUIREMENT = "requirement-mw";
    static final String DOWN_REQUIREMENT = "down-requirement-mw";

    private static final String PRICE_TAKER = "price-taker";
    private static final String AUCTION = "auction";

    /** The requirement is empty for price takers. */
    record Terms(Optional<Position> requirement, ClearingSource rule) {
        static final Terms PRICE_TAKERS = new Terms(Optional.empty(), Auction.SOURCE);
    }

    private final List<Product> products;
    private final Plugins plugins;
    /** By their own keys, so that a user's rule keeps its state when an event changes only the requirement. */
    private final Map<Object, ClearingSource> rules = new HashMap<>();

    ClearingReader(List<Product> products, Plugins plugins) {
        this.products = products;
        this.plugins = plugins;
    }

    Terms read(ConfigSettings service) {
        ConfigSettings settings = service.section("clearing");
        String type = settings.text("type", PRICE_TAKER);
        if (type.equals(PRICE_TAKER)) {
            return Terms.PRICE_TAKERS;
        }
        if (type.equals(AUCTION)) {
            return new Terms(Optional.of(requirement(settings)), Auction.SOURCE);
        }
        ClearingSource rule = OwnTypes.clearing(settings, plugins, List.of(PRICE_TAKER, AUCTION));
        Object keys = settings.object()
                .withoutKey(REQUIREMENT)
                .withoutKey(DOWN_REQUIREMENT)
                .unwrapped();
        return new Terms(
                settings.has(REQUIREMENT) ? Optional.of(requirement(settings)) : Optional.empty(),
                rules.computeIfAbsent(keys, unknown -> rule));
    }

    private Position requirement(Settings settings) {
        double mw = settings.number(REQUIREMENT, Range.NOT_NEGATIVE);
        return Position.of(
                products,
                product -> product.direction() == Product.Direction.DOWN && settings.has(DOWN_REQUIREMENT)
                        ? settings.number(DOWN_REQUIREMENT, Range.NOT_NEGATIVE)
                        : mw);
    }
}
