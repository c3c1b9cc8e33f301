package org.tickwatt.scenarios.internal.cli;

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
            out.println(format(
                    "... and %,d more in summary.json. The profit of all is $%,.0f.",
                    batteries.size() - MAX_ROWS, profit));
        }
        outcome.frequency()
                .ifPresent(error -> out.println(format(
                        "Frequency error: %.1f mHz RMS, from %.1f to %.1f mHz",
                        1000 * error.rmsHz(), 1000 * error.minHz(), 1000 * error.maxHz())));
    }

    private static List<String> row(BatterySummary battery) {
        return List.of(
                battery.name(),
                format("%.1f", battery.lifetimeDays()),
                format(battery.fade() < 0.01 ? "%.4f" : "%.2f", 100 * battery.fade()),
                format("%,.0f", battery.revenueUsd()),
                format("%,.0f", battery.costUsd()),
                format("%,.0f", battery.profitUsd()),
                format("%,.0f", battery.cumulativeBandMw()),
                format("%,.1f", battery.purchasedMwh()),
                battery.meanScore().isPresent()
                        ? format("%.3f", battery.meanScore().getAsDouble())
                        : "-",
                String.valueOf(battery.lateOffers()),
                battery.disqualified() ? "disqualified" : battery.retired() ? "retired" : "");
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency for this alone.
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
