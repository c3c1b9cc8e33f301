package org.tickwatt.controllers.internal.mpc.cell;

import java.util.List;
import org.tickwatt.market.Reserve;

/**
 * The best plan for a whole horizon.
 *
 * @param reserves by block
 * @param netsMw by energy period, positive to buy
 * @param objectiveUsd the pay, less energy, throughput and fade
 * @param settled false if the iteration stopped at its limit
 */
public record Optimum(
        List<Reserve> reserves, List<Double> netsMw, List<Slot> slots, double objectiveUsd, boolean settled) {
    /** What goes into the cells in a slot, and what they hold at its end. */
    public record Slot(double chargedMwh, double endMwh) {}
}
