package org.tickwatt.controllers.internal.mpc.cell;

import java.util.Optional;

/** A method for a {@link Task}. It may keep what it learnt for the next one. */
@FunctionalInterface
public interface Optimiser {
    /** Empty if it failed. */
    Optional<Optimum> solve(Task task);
}
