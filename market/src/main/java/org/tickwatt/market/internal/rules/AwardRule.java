package org.tickwatt.market.internal.rules;

import java.util.function.Consumer;
import org.tickwatt.market.internal.LinearLimit;
import org.tickwatt.market.internal.LinearLimit.Linear;
import org.tickwatt.market.internal.LinearLimit.Rank;
import org.tickwatt.market.internal.Rule;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Product;

/** {@code max-mw}: one resource holds no more than so much of a service. */
public final class AwardRule implements Rule {
    @Override
    public void limits(SlotView slot, Consumer<LinearLimit> out) {
        for (Product product : slot.market().reserves()) {
            if (Double.isFinite(product.maxMw())) {
                // award ≤ max-mw
                Linear award = new Linear(0, 0, 0, Position.NONE.with(product, 1));
                out.accept(new LinearLimit("max-mw", award, product.maxMw(), Rank.POWER_RULE));
            }
        }
    }
}
