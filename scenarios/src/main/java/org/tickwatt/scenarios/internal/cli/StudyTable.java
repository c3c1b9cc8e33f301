package org.tickwatt.scenarios.internal.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tickwatt.scenarios.internal.files.Manifest;
import org.tickwatt.scenarios.internal.report.StudyResults;

/** Prints a study's means, and for a sweep their differences from its first case. */
final class StudyTable {
    private static final int MAX_ROWS = 50;

    private StudyTable() {}

    static void print(StudyResults results, PrintWriter out) {
        StudyResults.Estimates estimates = results.estimates();
        List<StudyResults.Point> points =
                results.points().stream().limit(MAX_ROWS).toList();
        boolean appraised = points.stream()
                .anyMatch(point -> Math.abs(estimates.of(point, "npv_usd").mean()
                                - estimates.of(point, "profit_usd").mean())
                        > 0.5);
        List<List<String>> rows = new ArrayList<>();
        for (StudyResults.Point point : points) {
            List<String> row = new ArrayList<>();
            for (int axis = 0; axis < results.axes().size(); axis++) {
                row.add(results.axes()
                        .get(axis)
                        .labels()
                        .get(point.place().get(axis))
                        .replaceAll("\\p{Cc}", "?"));
            }
            row.add(text(estimates.of(point, "profit_usd"), 0));
            row.add(text(estimates.differenceOf(point, "profit_usd"), 0));
            row.add(text(estimates.percentOf(point, "profit_usd"), 1));
            row.add(appraised ? text(estimates.of(point, "npv_usd"), 0) : "");
            row.add(mean(estimates.of(point, "irr"), 3));
            row.add(mean(estimates.of(point, "lifetime_days"), 1));
            row.add(mean(estimates.of(point, "mean_score"), 3));
            row.add(mean(estimates.of(point, "frequency_rms_mhz"), 1));
            row.add(mean(estimates.of(point, "frequency_min_mhz"), 1));
            row.add(mean(estimates.of(point, "frequency_max_mhz"), 1));
            rows.add(row);
        }
        String unit = Figures.unit(Objects.requireNonNullElse(results.study().currency(), "USD"));
        List<String> header = Stream.concat(
                        results.axes().stream().map(StudyResults.Axis::name),
                        Stream.of(
                                "profit " + unit,
                                "against the first " + unit,
                                "in %",
                                "NPV over " + span(results.study().hours()) + " " + unit,
                                "IRR",
                                "days",
                                "score",
                                "RMS mHz",
                                "lowest mHz",
                                "highest mHz"))
                .toList();
        TextTable.print(header, rows, column -> column < results.axes().size(), out);
        if (results.points().size() > MAX_ROWS) {
            out.println("... and " + Figures.fixed(results.points().size() - MAX_ROWS, 0) + " more rows.");
        }
        if (results.seeds() > 1) {
            out.println("Means of " + results.seeds() + " seeds, with 95% intervals; differences are paired by seed.");
        }
    }

    private static String span(Manifest.@Nullable Hours ran) {
        if (ran == null) {
            return "the run";
        }
        return (ran.least() < ran.most() ? Figures.span(ran.least()) + " to " : "") + Figures.span(ran.most());
    }

    private static String mean(StudyResults.Estimate estimate, int decimals) {
        return Double.isNaN(estimate.mean()) ? "" : Figures.fixed(estimate.mean(), decimals);
    }

    private static String text(StudyResults.Estimate estimate, int decimals) {
        return mean(estimate, decimals)
                + (Double.isNaN(estimate.margin()) ? "" : " ± " + Figures.fixed(estimate.margin(), decimals));
    }
}
