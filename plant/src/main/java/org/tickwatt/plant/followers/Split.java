package org.tickwatt.plant.followers;

import java.util.List;

/** Shares an aggregator's request among its members. */
@FunctionalInterface
public interface Split {
    /**
     * The power to command of each member until the next tick. It is not called while no member is known to be in service.
     *
     * @param members all of them, in service or not, and always in the same order
     */
    double[] share(Tick tick, List<BatteryStatus> members);

    /** Frees resources, however the run ends. */
    default void close() {}
}
