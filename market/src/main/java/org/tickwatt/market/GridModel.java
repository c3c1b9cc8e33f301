package org.tickwatt.market;

import java.util.List;

/** The grid of one run, in place of the built-in equations. It starts in balance. Calls never overlap. */
@FunctionalInterface
public interface GridModel extends AutoCloseable {
    /**
     * Advances by one {@code grid.step}, and returns each area's state at its end.
     *
     * @param loadMw by area, the step's mean load beyond the schedule: what the market's members charge beyond their base
     *     points, plus trips and load noise, less what AGC's slow units give
     */
    List<AreaState> step(double[] loadMw);

    /** Called once, however the run ends. */
    @Override
    default void close() {}
}
