package org.tickwatt.controllers;

import java.util.Optional;
import org.tickwatt.market.protocol.Bulletin;

/** Decides for one battery, in a market of one band an hour; a {@link Strategy} serves any. Calls come from the solver dispatcher and never overlap, so it may keep state. */
@FunctionalInterface
public interface Controller {
    /** The commitment to offer for the situation's first hour. An exception ends the run. */
    Plan plan(Situation situation);

    /** Called before each {@link #plan}, with what the ISO has told: past clearing prices, and its own awards and scores. */
    default void hear(Bulletin bulletin) {}

    /**
     * Plans the base point again after an award of less than was offered. If empty, the base point is the one that
     * takes a lossless battery to level 0.5.
     */
    default Optional<Plan> replan(Situation situation, double awardMw) {
        return Optional.empty();
    }
}
