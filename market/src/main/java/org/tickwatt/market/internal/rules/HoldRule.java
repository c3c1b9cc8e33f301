package org.tickwatt.market.internal.rules;

import static org.tickwatt.market.protocol.Product.Direction.DOWN;
import static org.tickwatt.market.protocol.Product.Direction.UP;

import java.util.function.Consumer;
import org.tickwatt.market.internal.LinearLimit;
import org.tickwatt.market.internal.LinearLimit.Linear;
import org.tickwatt.market.internal.LinearLimit.Rank;
import org.tickwatt.market.internal.Rule;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Product;

/** {@code hold}: a resource must be able to deliver all its awards for some time, each way. */
public final class HoldRule implements Rule {
    @Override
    public void limits(SlotView slot, Consumer<LinearLimit> out) {
        Position downHours = hours(slot, DOWN);
        Position upHours = hours(slot, UP);
        if (!downHours.isNone()) {
            // hours · down ≤ chargeable
            out.accept(new LinearLimit("hold", new Linear(0, -1, 0, downHours), 0, Rank.ENERGY_RULE));
        }
        if (!upHours.isNone()) {
            // hours · up ≤ dischargeable
            out.accept(new LinearLimit("hold", new Linear(-1, 0, 0, upHours), 0, Rank.ENERGY_RULE));
        }
    }

    private static Position hours(SlotView slot, Product.Direction side) {
        return slot.each(product -> product.serves(side) ? slot.holdHours().applyAsDouble(product, side) : 0);
    }
}
