package org.tickwatt.scenarios.internal.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.market.Flows;
import org.tickwatt.plant.Limit;
import org.tickwatt.scenarios.results.BatterySummary;
import org.tickwatt.scenarios.results.FrequencyError;
import org.tickwatt.scenarios.results.LinkSummary;
import org.tickwatt.scenarios.results.Totals;

/** How a run ended. After a failure the totals are those of the hours settled, and there are no link counts. */
public record Outcome(
        int settledHours,
        List<BatterySummary> batteries,
        List<Totals> totals,
        List<LinkSummary> links,
        Optional<FrequencyError> frequency,
        Timing timing,
        Optional<RuntimeException> failure) {

    private static final double MUCH_CURTAILED = 0.05;
    private static final double FAR_BEHIND_SECONDS = 0.1;
    private static final int MAX_WARNINGS = 5;

    /** What only the run could show. The totals are in the order of the batteries. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        for (int i = 0; i < batteries.size(); i++) {
            BatterySummary battery = batteries.get(i);
            Flows flows = totals.get(i).flows();
            double share =
                    battery.curtailedMwh() / (battery.curtailedMwh() + flows.chargedMwh() + flows.dischargedMwh());
            if (share > MUCH_CURTAILED) {
                Limit limit = Collections.max(battery.curtailedByLimitMwh().entrySet(), Map.Entry.comparingByValue())
                        .getKey();
                warnings.add("battery " + battery.name() + " curtailed " + Math.round(100 * share)
                        + "% of the energy that it was asked for, most of it at the limit " + Spelling.of(limit));
            }
            if (totals.get(i).shortPeriods() > 0) {
                warnings.add("battery " + battery.name() + " lacked the energy or power to back its award in "
                        + totals.get(i).shortPeriods() + (totals.get(i).shortPeriods() == 1 ? " period" : " periods")
                        + "; see the shortfall columns of hours.csv");
            }
        }
        if (warnings.size() > MAX_WARNINGS) {
            int more = warnings.size() - MAX_WARNINGS;
            warnings.subList(MAX_WARNINGS, warnings.size()).clear();
            warnings.add(
                    "and " + more + " more of these; summary.json has each battery's curtailed_mwh and short_periods");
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
