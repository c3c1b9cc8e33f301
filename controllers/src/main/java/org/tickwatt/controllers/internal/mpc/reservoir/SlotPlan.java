package org.tickwatt.controllers.internal.mpc.reservoir;

import java.util.List;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Product;

/** What a plan does in one slot, in rates. The {@code net} is the base point less the auxiliary load, charge positive. */
record SlotPlan(double net, Position reserves) {
    static final SlotPlan IDLE = new SlotPlan(0, Position.NONE);

    double distance(SlotPlan other, List<Product> products) {
        double distance = Math.abs(net - other.net);
        for (Product product : products) {
            distance = Math.max(distance, Math.abs(reserves.mw(product) - other.reserves.mw(product)));
        }
        return distance;
    }
}
