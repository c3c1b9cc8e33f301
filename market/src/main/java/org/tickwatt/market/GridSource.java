package org.tickwatt.market;

import java.util.List;
import java.util.random.RandomGenerator;

/** A configured grid of one's own. It is immutable, and may be opened for any number of runs. */
@FunctionalInterface
public interface GridSource {
    /**
     * What a grid is told of its run.
     *
     * @param areas the names in {@code grid.areas}, sorted; {@code main} if there are none
     * @param random the only randomness that the model may use
     */
    record Setup(List<String> areas, double stepSeconds, double nominalHz, RandomGenerator random) {}

    /** Starts the grid for one run. */
    GridModel open(Setup setup);
}
