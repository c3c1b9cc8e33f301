package org.tickwatt.controllers;

import java.util.Optional;
import org.tickwatt.market.protocol.Bulletin;

/** Decides for one battery in a market of one reserve; a {@link Strategy} serves any. Calls never overlap, so it may keep state. */
@FunctionalInterface
public interface Scheduler extends AutoCloseable {
    /** The commitment for what is due. An exception ends the run. */
    Schedule plan(Outlook outlook);

    /** Called before each {@link #plan}, with what the ISO has told: past clearing prices, and its own awards and scores. */
    default void hear(Bulletin bulletin) {}

    /**
     * Plans the baselines again after an award of less than was offered; every due block is then fixed. If empty, they are
     * those that take a lossless battery to level 0.5.
     */
    default Optional<Schedule> replan(Outlook outlook) {
        return Optional.empty();
    }

    /** Called once, however the run ends, and maybe while {@link #plan} still runs. */
    @Override
    default void close() {}
}
