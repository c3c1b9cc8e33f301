package org.tickwatt.market.protocol;

import java.util.random.RandomGenerator;

/** A configured {@link Tap}. It is immutable, and may be opened for any number of links and runs. */
@FunctionalInterface
public interface TapSource {
    /**
     * Where a tap sits.
     *
     * @param link as the scenario names it, such as {@code signal}
     * @param receiver as {@code links.csv} names it; an award, for one, goes to a controller and to a plant
     * @param random the only randomness that it may use
     */
    record Place(String member, String link, String receiver, RandomGenerator random) {}

    /** Makes the tap of one link. */
    Tap open(Place place);
}
