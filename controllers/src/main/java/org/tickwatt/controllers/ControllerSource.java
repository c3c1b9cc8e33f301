package org.tickwatt.controllers;

/** A configured strategy. It is immutable, and is opened once for each battery of each run. */
@FunctionalInterface
public interface ControllerSource {
    /** Makes the controller of one battery. */
    Controller open(Setup setup);

    /** Whether the guard tries each plan on the cell model, and lowers the band until no limit is broken. A sampled forecast has no guard. */
    default boolean guarded() {
        return true;
    }
}
