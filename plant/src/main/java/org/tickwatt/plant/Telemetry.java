package org.tickwatt.plant;

import java.util.OptionalDouble;

/** What a plant tells its controller; {@code celsius} is empty if it has no temperature. */
public record Telemetry(CellState state, OptionalDouble celsius) {}
