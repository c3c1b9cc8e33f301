package org.tickwatt.controllers.internal;

import java.util.List;
import org.tickwatt.controllers.Plan;
import org.tickwatt.market.internal.Span;

/** What a controller records for the results. */
public sealed interface SolveRecord {
    String battery();

    /** When the plan that it is about begins. */
    long roundMicros();

    /** The solve has its inputs. The state's age is that of the telemetry then. */
    record Started(String battery, long roundMicros, long startMicros, long stateAgeMicros) implements SolveRecord {}

    /** A solve has waited for a core of its computer, and now has one. */
    record Waited(String battery, long roundMicros, long waitMicros) implements SolveRecord {}

    /** A solve with no {@code computer} began while earlier ones ran; {@code solves} counts them and itself. */
    record Overlap(String battery, long roundMicros, int solves) implements SolveRecord {}

    /** Base points were sent for the time from {@code roundMicros}. */
    record SetPointSent(String battery, long roundMicros, long untilMicros, long sentMicros) implements SolveRecord {}

    /** The {@code troubled} spans are those that it offers or sets otherwise than the strategy wanted. */
    record Ended(
            String battery,
            long roundMicros,
            long solveMicros,
            long endMicros,
            double offeredMw,
            List<Trouble> troubled)
            implements SolveRecord {}

    record Trouble(Span span, Plan.Status status) {}

    /** The plan was above the ratings, as {@code excess} says in words. */
    record Cut(String battery, long roundMicros, String excess) implements SolveRecord {}

    /** The solve for a partial award failed. */
    record ReplanFailed(String battery, long roundMicros) implements SolveRecord {}
}
