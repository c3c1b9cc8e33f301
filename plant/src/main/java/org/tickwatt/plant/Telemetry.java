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
 * @param inverterMw the power that its inverter has reached; zero if that has neither lag nor ramp
 */
public record Telemetry(
        CellState state, OptionalDouble celsius, boolean online, Optional<WearHistory> wear, double inverterMw) {
    /** Of a plant that ages by no law, and whose power follows at once. */
    public Telemetry(CellState state, OptionalDouble celsius, boolean online) {
        this(state, celsius, online, Optional.empty(), 0);
    }

    /** Of such a plant that is in service. */
    public Telemetry(CellState state, OptionalDouble celsius) {
        this(state, celsius, true);
    }
}
