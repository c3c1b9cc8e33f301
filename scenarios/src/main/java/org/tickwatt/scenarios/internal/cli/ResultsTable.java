package org.tickwatt.scenarios.internal.cli;

import static org.tickwatt.scenarios.internal.cli.Figures.fixed;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.tickwatt.scenarios.internal.model.AgentSpec;
import org.tickwatt.scenarios.internal.model.AggregatorSpec.FleetMember;
import org.tickwatt.scenarios.internal.model.BatterySpec;
import org.tickwatt.scenarios.internal.model.Model;
import org.tickwatt.scenarios.internal.run.Outcome;
import org.tickwatt.scenarios.results.AreaFrequency;
import org.tickwatt.scenarios.results.BatterySummary;
import org.tickwatt.scenarios.results.FrequencyError;
import org.tickwatt.scenarios.results.Totals;

/** Prints a run's totals. */
final class ResultsTable {
    private static final int MAX_ROWS = 50;

    private ResultsTable() {}

    static void print(Model model, Outcome outcome, PrintWriter out) {
        List<BatterySummary> batteries = outcome.batteries();
        String currency = model.iso().rules().currency();
        String unit = Figures.unit(currency);
        TextTable.print(
                List.of(
                        "battery",
                        "days",
                        "fade %",
                        "revenue " + unit,
                        "cost " + unit,
                        "profit " + unit,
                        "band MW·h",
                        "bought MWh",
                        "score",
                        "late",
                        ""),
                batteries.stream().limit(MAX_ROWS).map(ResultsTable::row).toList(),
                column -> column == 0 || column == 10,
                out);
        boolean appraised = Stream.of(
                        model.batteries().stream().map(BatterySpec::member),
                        model.fleetMembers().stream().map(FleetMember::member),
                        model.agents().stream().map(AgentSpec::member))
                .flatMap(members -> members)
                .anyMatch(member -> member.economics().isGiven());
        if (!batteries.isEmpty()) {
            out.println();
        }
        TextTable.print(
                List.of(
                        "battery",
                        "charged MWh",
                        "discharged MWh",
                        "sold MWh",
                        "cycles",
                        "round trip %",
                        "NPV over " + Figures.span(outcome.settledHours()) + " " + unit,
                        "payback days",
                        "IRR %",
                        "wear out of range %"),
                outcome.totals().stream()
                        .limit(MAX_ROWS)
                        .map(totals -> row(totals, appraised))
                        .toList(),
                column -> column == 0,
                out);
        if (batteries.size() > MAX_ROWS) {
            double profit =
                    batteries.stream().mapToDouble(BatterySummary::profitUsd).sum();
            out.println("... and " + fixed(batteries.size() - MAX_ROWS, 0)
                    + " more in summary.json. The profit of all is " + Figures.money(profit, currency) + ".");
        }
        List<AreaFrequency> areas = outcome.frequencies().areas();
        for (AreaFrequency area : areas) {
            FrequencyError error = area.error();
            out.println("Frequency error" + (areas.size() > 1 ? " in " + area.area() : "") + ": "
                    + fixed(1000 * error.rmsHz(), 1) + " mHz RMS, from " + fixed(1000 * error.minHz(), 1) + " to "
                    + fixed(1000 * error.maxHz(), 1) + " mHz, changing by up to " + fixed(1000 * area.rocofHzPerS(), 1)
                    + " mHz/s");
        }
    }

    private static List<String> row(Totals totals, boolean appraised) {
        OptionalDouble efficiency = totals.roundTripEfficiency();
        double wearOutside = totals.wearOutsideRange().orElse(0);
        return List.of(
                totals.battery(),
                fixed(totals.flows().chargedMwh(), 1),
                fixed(totals.flows().dischargedMwh(), 1),
                fixed(totals.flows().soldMwh(), 1),
                Double.isNaN(totals.fullCycles()) ? "-" : fixed(totals.fullCycles(), 1),
                efficiency.isPresent() ? fixed(100 * efficiency.getAsDouble(), 1) : "-",
                appraised ? fixed(totals.npvUsd(), 0) : "",
                totals.paybackDays().isPresent() ? fixed(totals.paybackDays().getAsDouble(), 0) : appraised ? "-" : "",
                totals.irr().isPresent() ? fixed(100 * totals.irr().getAsDouble(), 1) : "",
                wearOutside > 0 ? fixed(100 * wearOutside, 0) : "");
    }

    private static List<String> row(BatterySummary battery) {
        return List.of(
                battery.name(),
                String.format(Locale.ROOT, "%.1f", battery.lifetimeDays()),
                fixed(100 * battery.fade(), battery.fade() < 0.01 ? 4 : 2),
                fixed(battery.revenueUsd(), 0),
                fixed(battery.costUsd(), 0),
                fixed(battery.profitUsd(), 0),
                fixed(battery.cumulativeBandMw(), 0),
                fixed(battery.purchasedMwh(), 1),
                battery.meanScore().isPresent() ? fixed(battery.meanScore().getAsDouble(), 3) : "-",
                String.valueOf(battery.lateOffers()),
                battery.disqualified() ? "disqualified" : battery.retired() ? "retired" : "");
    }
}
