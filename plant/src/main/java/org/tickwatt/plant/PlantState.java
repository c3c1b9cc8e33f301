package org.tickwatt.plant;

import java.util.OptionalDouble;

/** All that a model remembers. It is immutable: Tickwatt tries many steps from one state, and keeps one. */
public interface PlantState {
    /** The answer to a request for power. */
    sealed interface Step {}

    /** All of the power was delivered. */
    record Taken(PlantState next) implements Step {}

    /** The power breaks a limit. Tickwatt searches for the most that does not, and reports the rest as curtailed. */
    record Refused(Limit limit) implements Step {}

    /** Holds a power at the terminals, positive to charge, for any time above zero. Zero power is never refused. */
    Step step(double chargeMw, double seconds);

    /** Its charge and its fade. */
    CellState summary();

    /** Of one cell, if it is modelled. */
    default OptionalDouble volts() {
        return OptionalDouble.empty();
    }

    /** Its temperature, if it is modelled. */
    default OptionalDouble celsius() {
        return OptionalDouble.empty();
    }
}
