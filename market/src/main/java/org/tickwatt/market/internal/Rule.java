package org.tickwatt.market.internal;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.tickwatt.market.protocol.Calls;
import org.tickwatt.market.protocol.MarketDesign;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Product;
import org.tickwatt.settings.Settings;

/** A rule of the market, stated once. Planners copy its limits into rows; the guard, rebalancing and settlement evaluate them. */
public interface Rule {
    void limits(SlotView slot, Consumer<LinearLimit> out);

    /** Reads the rule's own keys of {@code iso}. Empty if the scenario does not use it. */
    default Optional<Rule> configure(Settings iso) {
        return Optional.of(this);
    }

    /**
     * What a rule may go by.
     *
     * @param calls empty where the signal is not known, or does not count
     * @param holdHours by reserve and side; less than the product's own while energy that was delivered is being recovered
     */
    record SlotView(
            MarketDesign market,
            double maxChargeMw,
            double maxDischargeMw,
            Optional<Calls> calls,
            ToDoubleBiFunction<Product, Product.Direction> holdHours) {

        /** A factor for each reserve. */
        public Position each(ToDoubleFunction<Product> factor) {
            return Position.of(market.reserves(), factor);
        }
    }
}
