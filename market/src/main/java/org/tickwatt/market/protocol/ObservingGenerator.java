package org.tickwatt.market.protocol;

import org.tickwatt.market.SignalGenerator;

/** The generator of a {@link org.tickwatt.market.SignalSource#closedLoop closed loop} that wants all that the ISO knows. */
public interface ObservingGenerator extends SignalGenerator {
    /** Called before each {@link #next}, in place of {@link #observe(double)}. */
    void observe(Observation known);
}
