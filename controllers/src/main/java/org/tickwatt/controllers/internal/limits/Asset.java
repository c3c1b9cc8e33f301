package org.tickwatt.controllers.internal.limits;

import java.util.List;
import java.util.Optional;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.cells.internal.StorageModel;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.market.internal.Limits;
import org.tickwatt.market.internal.Rule;
import org.tickwatt.market.protocol.Calls;
import org.tickwatt.market.protocol.MarketDesign;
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
        return Limits.of(
                rules,
                new Rule.SlotView(
                        market,
                        ratings.maxChargeMw(),
                        ratings.maxDischargeMw(),
                        calls,
                        (product, side) -> product.holdHours()));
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
