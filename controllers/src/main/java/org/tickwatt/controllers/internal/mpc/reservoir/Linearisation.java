package org.tickwatt.controllers.internal.mpc.reservoir;

import java.util.List;
import java.util.Set;
import org.tickwatt.plant.internal.Converter;

/**
 * What one program of a plan's sequence is built around.
 *
 * @param converter the one that the energies were taken with
 * @param energies for each slot
 * @param cuts in the order in which they were found
 * @param radius how far from their plans the plan may move, as a share of the ratings; infinite for the search over all
 * @param soft whether it may pay a penalty to miss the terminal level, the cycle limit or what is fixed
 */
record Linearisation(Converter converter, List<SlotEnergy> energies, Set<Cut> cuts, double radius, boolean soft) {
    /** It reaches from any plan to any other. */
    static final double WHOLE_RADIUS = 2;

    boolean isGlobal() {
        return radius == Double.POSITIVE_INFINITY;
    }
}
