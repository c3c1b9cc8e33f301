package org.tickwatt.scenarios.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.tickwatt.scenarios.results.BatterySummary;
import org.tickwatt.scenarios.results.LinkSummary;
import org.tickwatt.scenarios.results.Totals;
import org.tickwatt.scenarios.results.YearResult;

/** How a run ended. After a failure the totals are those of the hours settled, and there are no link counts. */
public record Outcome(
        int settledHours,
        List<BatterySummary> batteries,
        List<Totals> totals,
        List<YearResult> years,
        Map<String, Map<String, Double>> serviceRevenueUsd,
        List<LinkSummary> links,
        Frequencies frequencies,
        List<String> storedWarnings,
        Timing timing,
        Optional<RuntimeException> failure) {

    private static final double FAR_BEHIND_SECONDS = 0.1;
    private static final int MAX_WARNINGS = 5;

    /** One member's revenue, by the service's name. */
    public Map<String, Double> serviceRevenueUsd(String member) {
        return serviceRevenueUsd.getOrDefault(member, Map.of());
    }

    /** To tell the user: the first few of the stored ones, and one that depends on the wall clock. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(storedWarnings);
        if (warnings.size() > MAX_WARNINGS) {
            int more = warnings.size() - MAX_WARNINGS;
            warnings.subList(MAX_WARNINGS, warnings.size()).clear();
            warnings.add("and " + more + " more of these; summary.json has them all");
        }
        timing.lag()
                .filter(lag -> lag.maxSeconds() > FAR_BEHIND_SECONDS)
                .ifPresent(lag -> warnings.add(String.format(
                        Locale.ROOT,
                        "the run fell up to %.2f s behind clock.pace, and ended %.2f s behind",
                        lag.maxSeconds(),
                        lag.endSeconds())));
        return warnings;
    }

    /** All that depends on the wall clock, the window or the threads. */
    public record Timing(
            double wallSeconds, long solves, double meanSolveMillis, long messages, long grants, Optional<Lag> lag) {}

    /** How far a paced run fell behind the wall clock, in wall time: at its worst, and at its end. */
    public record Lag(double maxSeconds, double endSeconds) {}
}
