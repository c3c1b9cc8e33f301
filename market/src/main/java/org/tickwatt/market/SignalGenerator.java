package org.tickwatt.market;

import java.util.OptionalDouble;

/** The signal of one run. Calls never overlap, and may come well ahead of virtual time unless the loop is closed. */
@FunctionalInterface
public interface SignalGenerator extends AutoCloseable {
    /** The value for the next {@link SignalSource#heldFor span}, usually 2 s, from −1 to 1, with PJM's sign: positive asks batteries to discharge. */
    double next();

    /** In a closed loop, called before each {@link #next} with the fleet's last metered regulation response. */
    default void observe(double fleetDischargeMw) {}

    /** In a closed loop, the grid's frequency less its nominal value at the last {@link #next}, if it is modelled. */
    default OptionalDouble frequencyErrorHz() {
        return OptionalDouble.empty();
    }

    /** Called once, however the run ends. */
    @Override
    default void close() {}
}
