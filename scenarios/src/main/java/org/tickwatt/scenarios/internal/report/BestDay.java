package org.tickwatt.scenarios.internal.report;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;

/** Finds a battery's most profitable local day among its hours or periods, which come in their order. */
final class BestDay {
    /** Each series has a value for each of the day's equal spans. */
    record Day(
            String date,
            double spanHours,
            Bins energyPrice,
            Bins reservePrice,
            Bins upPrice,
            Bins downPrice,
            Bins up,
            Bins down,
            Bins basePoint,
            Bins soc) {}

    private List<ResultTable.Row> open = new ArrayList<>();
    private LocalDate openDate = LocalDate.MIN;
    private double openUsd;
    private List<ResultTable.Row> best = List.of();
    private LocalDate bestDate = LocalDate.MIN;
    private double bestUsd = Double.NEGATIVE_INFINITY;

    void add(ResultTable.Row row, LocalDate date) {
        add(row, date, row.number("revenue_usd") - row.number("cost_usd"));
    }

    void add(ResultTable.Row row, LocalDate date, double profitUsd) {
        if (!date.equals(openDate)) {
            close();
            openDate = date;
        }
        open.add(row);
        openUsd += profitUsd;
    }

    private void close() {
        // A scrap of a day at either end of the run would show little.
        boolean fuller = open.size() > 1.1 * best.size();
        if (fuller || (openUsd > bestUsd && 1.1 * open.size() >= best.size())) {
            best = open;
            bestDate = openDate;
            bestUsd = openUsd;
        }
        open = new ArrayList<>();
        openUsd = 0;
    }

    Optional<Day> day() {
        close();
        if (best.isEmpty()) {
            return Optional.empty();
        }
        double minutes = best.get(0).numberIfPresent("minutes");
        return Optional.of(new Day(
                bestDate.toString(),
                Double.isNaN(minutes) ? 1 : minutes / 60,
                series("energy_price"),
                series("regulation_price"),
                series("up_price"),
                series("down_price"),
                Bins.of(best, row -> numberOr(row, "up_mw", () -> row.number("band_mw"))),
                Bins.of(best, row -> numberOr(row, "down_mw", () -> row.number("band_mw"))),
                Bins.of(
                        best,
                        row -> numberOr(row, "base_point_mw", () -> row.number("purchase_mw") - row.number("load_mw"))),
                series("soc")));
    }

    private Bins series(String column) {
        return Bins.of(best, row -> row.numberIfPresent(column));
    }

    /** For a column that an earlier version did not write. */
    private static double numberOr(ResultTable.Row row, String column, DoubleSupplier earlier) {
        double value = row.numberIfPresent(column);
        return Double.isNaN(value) ? earlier.getAsDouble() : value;
    }
}
