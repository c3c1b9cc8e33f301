package org.tickwatt.plant.internal;

import java.util.Map;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.Limit;

/** What a plant records for the results. */
public sealed interface PlantRecord {
    /** The state at the end of an hour, which counts as {@code online} if any part of it was. */
    record Hour(
            String battery,
            int hour,
            CellState state,
            double filmNm,
            double loadMw,
            Map<Limit, Double> curtailedMwh,
            boolean online)
            implements PlantRecord {}

    /** Means over the 2 s from {@code startMicros}, and the state at their end. */
    record Tick(
            String battery,
            long startMicros,
            double signal,
            double requestedMw,
            double deliveredMw,
            CellState state,
            double volts)
            implements PlantRecord {}
}
