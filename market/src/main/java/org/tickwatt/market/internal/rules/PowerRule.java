package org.tickwatt.market.internal.rules;

import static org.tickwatt.market.protocol.Product.Direction.DOWN;
import static org.tickwatt.market.protocol.Product.Direction.UP;

import java.util.function.Consumer;
import org.tickwatt.market.internal.LinearLimit;
import org.tickwatt.market.internal.LinearLimit.Linear;
import org.tickwatt.market.internal.LinearLimit.Rank;
import org.tickwatt.market.internal.Rule;
import org.tickwatt.market.protocol.MarketDesign;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Product;

/** The base point and the awards must fit the ratings together, with {@code keep-free} on the opposite side. */
public final class PowerRule implements Rule {
    @Override
    public void limits(SlotView slot, Consumer<LinearLimit> out) {
        if (reservesWholeAwards(slot.market())) {
            // ±net + awards on that side + keep-free · awards on the other ≤ rating
            Position charging = slot.each(product -> taken(product, DOWN, UP));
            Position discharging = slot.each(product -> taken(product, UP, DOWN));
            ratings(slot, charging, discharging, Rank.POWER_RULE, out);
        } else {
            // As in the paper, only what the signal really asks for must fit.
            Position highest = slot.each(product ->
                    slot.calls().map(calls -> calls.of(product).max()).orElse(0.0));
            Position deepest = slot.each(product ->
                    slot.calls().map(calls -> -calls.of(product).min()).orElse(0.0));
            ratings(slot, highest, deepest, Rank.EQUIPMENT, out);
        }
    }

    private static void ratings(
            SlotView slot, Position charging, Position discharging, Rank rank, Consumer<LinearLimit> out) {
        out.accept(new LinearLimit("power", new Linear(0, 0, 1, charging), slot.maxChargeMw(), rank));
        out.accept(new LinearLimit("power", new Linear(0, 0, -1, discharging), slot.maxDischargeMw(), rank));
    }

    private static double taken(Product product, Product.Direction side, Product.Direction opposite) {
        return (product.serves(side) ? 1 : 0) + (product.serves(opposite) ? product.keepFree() : 0);
    }

    /** Every market does but the paper's: a lone band with nothing to hold, and no sales. */
    private static boolean reservesWholeAwards(MarketDesign market) {
        Product first = market.reserves().get(0);
        return market.sells()
                || market.reserves().size() > 1
                || first.bandShare() < 1
                || first.holdHours() > 0
                || first.keepFree() > 0;
    }
}
