package org.tickwatt.controllers.internal.mpc.cell;

import java.util.List;
import org.tickwatt.market.Reserve;

/** What a solve does with the blocks that are offered for now. */
sealed interface Offering {
    /** The base points of the first periods, which are not to be chosen again. */
    default List<Double> netsMw() {
        return List.of();
    }

    /** Chooses their reserves at the forecast prices. */
    record Best() implements Offering {}

    /** Makes them as large as the battery allows, and evenly so where they compete. */
    record Widest(List<Double> netsMw) implements Offering {}

    /** Holds them at these, by block, to learn what a further MW would cost. */
    record Trial(List<Double> netsMw, List<Reserve> reserves) implements Offering {}
}
