package org.tickwatt.plant.followers;

/** Stands between a battery and its orders. The market still scores the battery against what was requested. */
@FunctionalInterface
public interface Follower {
    /** The power to ask of the battery until the next tick. It is not called while the battery is off line. */
    double follow(Tick tick, BatteryStatus battery);

    /** Frees resources, however the run ends. */
    default void close() {}
}
