package org.tickwatt.controllers.internal.strategies;

import java.util.List;
import java.util.Optional;
import org.tickwatt.controllers.Commitment;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.Strategy;
import org.tickwatt.controllers.internal.Brief;
import org.tickwatt.controllers.internal.BuiltIn;
import org.tickwatt.market.Reserve;
import org.tickwatt.market.internal.OneReserve;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Product;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** The same reserve, purchase and load throughout, unguarded: the paper's one-hour experiment. */
public final class Constant implements BuiltIn {
    static final Range POWER = Range.between(0, 1e6);

    private record Steady(Reserve reserve, double netMw) implements Source, Strategy {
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
            return Commitment.steady(
                    horizon, Position.of(horizon.market().reserves(), p -> OneReserve.mw(reserve, p)), netMw);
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
                reserve(settings, brief, settings.number("band-mw", 0, POWER)),
                settings.number("purchase-mw", 0, POWER) - settings.number("load-mw", 0, POWER));
    }

    /** Where the directions are awarded apart, each may differ from the band. */
    static Reserve reserve(Settings settings, Brief brief, double bandMw) {
        if (brief.iso().reserves().stream().anyMatch(product -> product.direction() != Product.Direction.BOTH)) {
            return new Reserve(settings.number("up-mw", bandMw, POWER), settings.number("down-mw", bandMw, POWER));
        }
        for (String key : List.of("up-mw", "down-mw")) {
            if (settings.has(key)) {
                throw settings.error(key, "needs iso.directions = apart; this market has one band-mw.");
            }
        }
        return Reserve.band(bandMw);
    }
}
