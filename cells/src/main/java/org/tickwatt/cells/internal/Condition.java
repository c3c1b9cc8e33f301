package org.tickwatt.cells.internal;

import java.util.Optional;
import java.util.OptionalDouble;
import org.tickwatt.cells.WearHistory;

/**
 * What can be measured of a storage from outside.
 *
 * @param soc the charge, as a share of what a new storage holds
 * @param fade the share of that which ageing has taken
 * @param celsius empty if it is not modelled, or for a start at ambient temperature
 * @param history empty without an ageing law, or if only the fade is known
 * @param inverterMw the power that a slow inverter in front of it has reached; a storage itself ignores it
 */
public record Condition(
        double soc, double fade, OptionalDouble celsius, Optional<WearHistory> history, double inverterMw) {
    public Condition(double soc, double fade) {
        this(soc, fade, OptionalDouble.empty());
    }

    public Condition(double soc, double fade, OptionalDouble celsius) {
        this(soc, fade, celsius, Optional.empty());
    }

    public Condition(double soc, double fade, OptionalDouble celsius, Optional<WearHistory> history) {
        this(soc, fade, celsius, history, 0);
    }

    /** The same temperature and history, with another charge and fade. */
    public Condition at(double otherSoc, double otherFade) {
        return new Condition(otherSoc, otherFade, celsius, history, inverterMw);
    }

    public Condition withInverterAt(double mw) {
        return new Condition(soc, fade, celsius, history, mw);
    }

    /** The charge as a share of the capacity that remains. */
    public double level() {
        return soc / (1 - fade);
    }
}
