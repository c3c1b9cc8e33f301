package org.tickwatt.scenarios.internal.report;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tickwatt.scenarios.internal.files.Summary;

/**
 * The data of a run's report. Hours are binned so that the page stays under 5 MB however long or large the run.
 *
 * @param summary without its batteries, and with its warnings in {@code warnings}
 * @param mishaps how many hours of those in the market had each status that is a failure, and missed each link
 */
record RunPage(
        Summary summary,
        Premises premises,
        Warnings warnings,
        int binHours,
        SummaryTables tables,
        ServiceTable services,
        MarketSeries market,
        List<BatteryPanel> batteries,
        List<MemberSpread> fleets,
        Map<String, Integer> mishaps,
        @Nullable HourTrace frequency,
        @Nullable ExcursionChart excursion) {}
