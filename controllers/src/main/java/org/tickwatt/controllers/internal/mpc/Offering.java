package org.tickwatt.controllers.internal.mpc;

import java.util.List;

/** What a solve does with the lots that are offered for now. */
public sealed interface Offering {
    /** The base points of the first periods, which are not to be chosen again. */
    default List<Double> netsMw() {
        return List.of();
    }

    /** Chooses their MW at the forecast prices. */
    record Best() implements Offering {}

    /** Makes them as large as the battery allows, and evenly so where they compete. */
    record Widest(List<Double> netsMw) implements Offering {
        /** Far above any market's cap, so that only the battery's limits stop a reserve. */
        public static final double CEILING_USD_PER_MW = 10_000;
    }

    /** Holds them at these, by lot, to learn what a further MW would cost. */
    record Trial(List<Double> netsMw, List<Double> lotsMw) implements Offering {
        public Trial scaled(double share) {
            return new Trial(netsMw, lotsMw.stream().map(mw -> share * mw).toList());
        }
    }
}
