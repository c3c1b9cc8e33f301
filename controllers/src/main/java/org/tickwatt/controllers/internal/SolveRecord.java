package org.tickwatt.controllers.internal;

import java.util.List;
import org.tickwatt.controllers.Plan;
import org.tickwatt.market.internal.Span;

/** What a controller records for the results. */
public sealed interface SolveRecord {
    String battery();

    /** When the plan that it is about begins. */
    long roundMicros();

    /** The state's age is that of the telemetry when the solve began. */
    record Started(String battery, long roundMicros, long startMicros, long stateAgeMicros) implements SolveRecord {}

    /** The {@code troubled} spans are those that it offers or sets otherwise than the strategy wanted. */
    record Ended(String battery, long roundMicros, long solveMicros, double offeredMw, List<Trouble> troubled)
            implements SolveRecord {}

    record Trouble(Span span, Plan.Status status) {}

    /** The plan was above the ratings, as {@code excess} says in words. */
    record Cut(String battery, long roundMicros, String excess) implements SolveRecord {}

    /** The solve for a partial award failed. */
    record ReplanFailed(String battery, long roundMicros) implements SolveRecord {}
}
