package org.tickwatt.controllers.internal.mpc.reservoir;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.tickwatt.controllers.internal.math.milp.Sum;

/**
 * A slot's variables; {@code start} and {@code end} are its stored energy, and {@code hidden} is what it discharges beyond its
 * tangent, or short of it.
 */
record SlotVariables(Trades.Trade trade, List<Integer> reserves, int start, int end, int hidden) {
    Sum plus(Sum sum, double factor, Tangent tangent) {
        sum.plus(factor * tangent.constant)
                .plus(factor * tangent.byCharge, trade.charge())
                .plus(factor * tangent.byDischarge, trade.discharge());
        return plusReserves(sum, i -> factor * tangent.byReserve[i]);
    }

    Sum plusReserves(Sum sum, IntToDoubleFunction factor) {
        for (int i = 0; i < reserves.size(); i++) {
            sum.plus(factor.applyAsDouble(i), reserves.get(i));
        }
        return sum;
    }

    Sum plusNet(Sum sum, double factor) {
        return sum.plus(factor, trade.charge()).plus(-factor, trade.discharge());
    }

    /** The stored energy after the slot, or after its first steps. */
    Sum after(SlotEnergy energy) {
        return plus(plus(new Sum().plus(1, start), 1, energy.charged), -1, energy.drawn);
    }
}
