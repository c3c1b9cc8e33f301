package org.tickwatt.plant;

import java.util.List;

/**
 * A controller's orders for the energy product, by period. Each holds from its period's start, or from its arrival if that
 * is later.
 */
public record SetPoint(int firstPeriod, List<Baseline> baselines) {
    /** Copies the list. */
    public SetPoint {
        baselines = List.copyOf(baselines);
    }
}
