package org.tickwatt.controllers.internal.planning;

import java.util.List;
import org.tickwatt.market.Reserve;

/** What a solve does with the blocks that are offered for now. */
sealed interface Offering {
    /** Chooses their reserves at the forecast prices. */
    record Best() implements Offering {}

    /** Makes them as large as the battery allows, and evenly so where they compete. */
    record Widest() implements Offering {}

    /** Holds them at these, by block, to learn what a further MW would cost. */
    record Trial(List<Reserve> reserves) implements Offering {}
}
