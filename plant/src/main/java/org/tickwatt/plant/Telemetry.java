package org.tickwatt.plant;

import java.util.OptionalDouble;

/**
 * What a plant tells its controller, or a member its aggregator.
 *
 * @param celsius empty if it has no temperature
 * @param online whether it is in service
 */
public record Telemetry(CellState state, OptionalDouble celsius, boolean online) {
    /** Of a plant that is in service. */
    public Telemetry(CellState state, OptionalDouble celsius) {
        this(state, celsius, true);
    }
}
