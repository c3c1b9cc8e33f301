package org.tickwatt.plant.followers;

import java.util.random.RandomGenerator;

/** Makes a {@link Split} for each aggregator in each run, so that it may keep state. */
@FunctionalInterface
public interface SplitSource {
    /** The stream depends only on the seed and the aggregator's name. */
    Split open(RandomGenerator random);
}
