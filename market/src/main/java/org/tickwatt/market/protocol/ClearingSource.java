package org.tickwatt.market.protocol;

import java.util.random.RandomGenerator;

/** A configured {@link ClearingRule}. It is immutable, and may be opened for any number of services and runs. */
@FunctionalInterface
public interface ClearingSource {
    /** Makes the rule of one service, which may use no other randomness. */
    ClearingRule open(RandomGenerator random);
}
