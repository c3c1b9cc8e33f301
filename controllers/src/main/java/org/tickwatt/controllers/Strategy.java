package org.tickwatt.controllers;

import java.util.Optional;
import org.tickwatt.market.protocol.Bulletin;

/** Decides for one battery in any market. Calls never overlap, so it may keep state. */
@FunctionalInterface
public interface Strategy extends AutoCloseable {
    /** The commitment for what is due. An exception ends the run. */
    Commitment plan(Horizon horizon);

    /** Called before each {@link #plan}, with what the ISO has told: past clearing prices, and its own awards and scores. */
    default void hear(Bulletin bulletin) {}

    /**
     * Plans the baselines again after an award of less than was offered; every due lot is then fixed. If empty, they are those
     * that take a lossless battery to level 0.5.
     */
    default Optional<Commitment> replan(Horizon horizon) {
        return Optional.empty();
    }

    /** Called once, however the run ends, and maybe while {@link #plan} still runs. */
    @Override
    default void close() {}

    /** A scheduler as a strategy, for a market of one reserve. */
    static Strategy of(Scheduler scheduler) {
        return new OneReserveViews.SchedulerAsStrategy(scheduler);
    }
}
