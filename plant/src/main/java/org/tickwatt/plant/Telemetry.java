package org.tickwatt.plant;

import java.util.Optional;
import java.util.OptionalDouble;
import org.tickwatt.cells.WearHistory;

/**
 * What a plant tells its controller, or a member its aggregator.
 *
 * @param celsius empty if it has no temperature
 * @param online whether it is in service
 * @param wear empty unless it ages by a law
 */
public record Telemetry(CellState state, OptionalDouble celsius, boolean online, Optional<WearHistory> wear) {
    /** Of a plant that ages by no law. */
    public Telemetry(CellState state, OptionalDouble celsius, boolean online) {
        this(state, celsius, online, Optional.empty());
    }

    /** Of such a plant that is in service. */
    public Telemetry(CellState state, OptionalDouble celsius) {
        this(state, celsius, true);
    }
}
