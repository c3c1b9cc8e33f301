package org.tickwatt.market.internal.grid;

import java.util.List;
import org.tickwatt.market.AreaState;

/** How the areas' frequencies answer their loads. */
public interface Dynamics extends AutoCloseable {
    /** Takes one step, tells each area's log where the frequency went within it, and returns the states at its end. */
    List<AreaState> step(double[] loadMw, List<FrequencyLog> logs);

    @Override
    default void close() {}
}
