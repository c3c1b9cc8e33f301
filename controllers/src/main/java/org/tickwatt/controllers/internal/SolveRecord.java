package org.tickwatt.controllers.internal;

import org.tickwatt.controllers.Plan;

/** What a controller records for the results. */
public sealed interface SolveRecord {
    String battery();

    int hour();

    /** The state's age is that of the telemetry when the solve began. */
    record Started(String battery, int hour, long startMicros, long stateAgeMicros) implements SolveRecord {}

    record Ended(String battery, int hour, long solveMicros, double offeredMw, Plan.Status status)
            implements SolveRecord {}

    /** The solve for a partial award failed. */
    record ReplanFailed(String battery, int hour) implements SolveRecord {}
}
