package org.tickwatt.controllers.internal.strategies;

import java.util.List;
import java.util.Optional;
import org.tickwatt.controllers.Commitment;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.Strategy;
import org.tickwatt.controllers.internal.Brief;
import org.tickwatt.controllers.internal.BuiltIn;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.market.protocol.MarketDesign;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Product;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** The same reserve, purchase and load throughout, unguarded: the paper's one-hour experiment. */
public final class Constant implements BuiltIn {
    static final Range POWER = Range.between(0, 1e6);

    static final String BY_SERVICE = "service-mw";

    private record Steady(Position position, double netMw) implements Source, Strategy {
        @Override
        public Strategy open(Post post) {
            return this;
        }

        @Override
        public boolean guarded() {
            return false;
        }

        @Override
        public Commitment plan(Horizon horizon) {
            return Commitment.steady(horizon, position, netMw);
        }

        @Override
        public Optional<Commitment> replan(Horizon horizon) {
            return Optional.of(plan(horizon));
        }
    }

    @Override
    public String type() {
        return "constant";
    }

    @Override
    public Source configure(Settings settings, Brief brief) {
        return new Steady(
                position(settings, brief, settings.number("band-mw", 0, POWER)),
                settings.number("purchase-mw", 0, POWER) - settings.number("load-mw", 0, POWER));
    }

    /** Each reserve has what {@code service-mw} gives it, or else what its direction has, or else the band. */
    static Position position(Settings settings, Brief brief, double bandMw) {
        List<Product> reserves = brief.iso().reserves();
        boolean sided = reserves.stream().anyMatch(product -> product.direction() != Product.Direction.BOTH);
        for (String key : List.of("up-mw", "down-mw")) {
            if (!sided && settings.has(key)) {
                throw settings.error(
                        key,
                        "needs iso.directions = apart, or a service of one direction; this market has only band-mw.");
            }
        }
        double upMw = sided ? settings.number("up-mw", bandMw, POWER) : bandMw;
        double downMw = sided ? settings.number("down-mw", bandMw, POWER) : bandMw;
        Position position = Position.of(reserves, product -> switch (product.direction()) {
            case UP -> upMw;
            case DOWN -> downMw;
            case BOTH, ENERGY -> bandMw;
        });
        return settings.has(BY_SERVICE)
                ? withServices(
                        position, settings.section(BY_SERVICE), brief.iso().market())
                : position;
    }

    private static Position withServices(Position usual, Settings given, MarketDesign market) {
        List<String> names = market.reserves().stream().map(Product::name).toList();
        Position position = usual;
        for (String name : given.keys()) {
            if (!names.contains(name)) {
                throw given.error(name, "names no service that is on" + Spelling.hint(name, names));
            }
            position = position.with(market.reserve(name), given.number(name, POWER));
        }
        return position;
    }
}
