package org.tickwatt.controllers.internal.limits;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.cells.internal.StorageModel;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.market.internal.Limits;
import org.tickwatt.market.internal.LinearLimit;
import org.tickwatt.market.internal.Rule;
import org.tickwatt.market.protocol.Calls;
import org.tickwatt.market.protocol.MarketDesign;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Product;
import org.tickwatt.plant.Ratings;
import org.tickwatt.plant.internal.BatteryModel;

/** A controller's model of its battery, under the rules of its market. */
public record Asset(BatteryModel battery, List<Rule> rules) {
    /** Whatever the signal. */
    public Limits limits(MarketDesign market) {
        return limits(market, Optional.empty());
    }

    /** A plan counts on no relief for energy that it has delivered, since it may not be called. */
    public Limits limits(MarketDesign market, Optional<Calls> calls) {
        Ratings ratings = battery.ratings();
        List<Rule> all = new ArrayList<>(rules);
        all.add(this::reservePower);
        return Limits.of(
                all,
                new Rule.SlotView(
                        market,
                        ratings.maxChargeMw(),
                        ratings.maxDischargeMw(),
                        calls,
                        (product, side) -> product.holdHours()));
    }

    /** The services on one side share {@code power-mw}, even where the base point leaves them more. A lone one has it as a bound. */
    private void reservePower(Rule.SlotView slot, Consumer<LinearLimit> out) {
        for (Product.Direction side : List.of(Product.Direction.UP, Product.Direction.DOWN)) {
            Position served = slot.each(product -> product.serves(side) ? 1 : 0);
            if (served.dot(served) > 1) {
                out.accept(new LinearLimit(
                        "power-mw",
                        new LinearLimit.Linear(0, 0, 0, served),
                        battery.ratings().powerMw(),
                        LinearLimit.Rank.POWER_RULE));
            }
        }
    }

    public Asset on(StorageModel storage) {
        return new Asset(battery.on(storage), rules);
    }

    /** The state that a horizon starts from. */
    public static Condition start(Horizon horizon) {
        return new Condition(
                horizon.state().soc(), horizon.state().fade(), horizon.celsius(), horizon.wear(), horizon.inverterMw());
    }
}
