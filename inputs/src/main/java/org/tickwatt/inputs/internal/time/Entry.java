package org.tickwatt.inputs.internal.time;

import org.jspecify.annotations.Nullable;
import org.tickwatt.inputs.internal.grid.Flaw;

/**
 * A row's value with its claim.
 *
 * @param flaw why the value is NaN, if it is
 */
record Entry(Claim claim, double value, @Nullable Flaw flaw, long line) {
    long local() {
        return claim.local();
    }

    boolean valued() {
        return !Double.isNaN(value);
    }
}
