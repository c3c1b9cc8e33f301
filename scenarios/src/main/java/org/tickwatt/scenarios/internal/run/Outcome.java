package org.tickwatt.scenarios.internal.run;

import java.util.List;
import java.util.Optional;
import org.tickwatt.scenarios.results.BatterySummary;
import org.tickwatt.scenarios.results.FrequencyError;
import org.tickwatt.scenarios.results.LinkSummary;

/** How a run ended. After a failure the totals are those of the hours settled, and there are no link counts. */
public record Outcome(
        int settledHours,
        List<BatterySummary> batteries,
        List<LinkSummary> links,
        Optional<FrequencyError> frequency,
        Timing timing,
        Optional<RuntimeException> failure) {

    /** All that depends on the wall clock, the window or the threads. */
    public record Timing(double wallSeconds, long solves, double meanSolveMillis, long messages, long grants) {}
}
