package org.tickwatt.cells.internal;

import java.util.OptionalDouble;

/**
 * What can be measured of a storage from outside.
 *
 * @param soc the charge, as a share of what a new storage holds
 * @param fade the share of that which ageing has taken
 * @param celsius empty if it is not modelled, or for a start at ambient temperature
 */
public record Condition(double soc, double fade, OptionalDouble celsius) {
    public Condition(double soc, double fade) {
        this(soc, fade, OptionalDouble.empty());
    }

    /** The charge as a share of the capacity that remains. */
    public double level() {
        return soc / (1 - fade);
    }
}
