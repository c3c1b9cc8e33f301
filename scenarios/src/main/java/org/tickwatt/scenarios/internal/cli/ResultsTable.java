package org.tickwatt.scenarios.internal.cli;

import static org.tickwatt.scenarios.internal.cli.Figures.fixed;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.tickwatt.scenarios.internal.run.Outcome;
import org.tickwatt.scenarios.results.BatterySummary;

/** Prints a run's totals. */
final class ResultsTable {
    private static final int MAX_ROWS = 50;
    private static final List<String> HEADER = List.of(
            "battery",
            "days",
            "fade %",
            "revenue $",
            "cost $",
            "profit $",
            "band MW",
            "bought MWh",
            "score",
            "late",
            "");

    private ResultsTable() {}

    static void print(Outcome outcome, PrintWriter out) {
        List<BatterySummary> batteries = outcome.batteries();
        List<List<String>> rows = new ArrayList<>(List.of(HEADER));
        batteries.stream().limit(MAX_ROWS).map(ResultsTable::row).forEach(rows::add);
        int[] widths = new int[HEADER.size()];
        rows.forEach(row ->
                Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length())));
        for (List<String> row : batteries.isEmpty() ? List.<List<String>>of() : rows) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < widths.length; i++) {
                String padding = " ".repeat(widths[i] - row.get(i).length());
                line.append(i == 0 || i == widths.length - 1 ? row.get(i) + padding : padding + row.get(i))
                        .append("  ");
            }
            out.println(line.toString().stripTrailing());
        }
        if (batteries.size() > MAX_ROWS) {
            double profit =
                    batteries.stream().mapToDouble(BatterySummary::profitUsd).sum();
            out.println("... and " + fixed(batteries.size() - MAX_ROWS, 0)
                    + " more in summary.json. The profit of all is $" + fixed(profit, 0) + ".");
        }
        outcome.frequency()
                .ifPresent(error -> out.println("Frequency error: " + fixed(1000 * error.rmsHz(), 1) + " mHz RMS, from "
                        + fixed(1000 * error.minHz(), 1) + " to " + fixed(1000 * error.maxHz(), 1) + " mHz"));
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
