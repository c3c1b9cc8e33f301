package org.tickwatt.scenarios.internal.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tickwatt.inputs.internal.Cells;
import org.tickwatt.scenarios.internal.files.CsvFile;
import org.tickwatt.scenarios.internal.files.CsvFile.Column;
import org.tickwatt.scenarios.internal.files.Folders;
import org.tickwatt.scenarios.internal.files.Json;
import org.tickwatt.scenarios.internal.files.Summary;

/** Writes {@code cases.csv} from the stored cases, in their order and one at a time. */
final class CaseTable {
    private record Row(CaseFile file, String name, Summary.@Nullable Battery battery) {}

    private CaseTable() {}

    /** Returns how many cases failed. */
    static int write(Path folder, List<String> keys, int cases) {
        Path target = folder.resolve(Folders.CASES);
        int failed = 0;
        try (CsvFile<Row> table = new CsvFile<>(Folders.partOf(target), columns(keys))) {
            for (int index = 0; index < cases; index++) {
                CaseFile file = Json.read(CaseFile.in(folder, index), CaseFile.class);
                failed += file.summary() == null ? 1 : 0;
                Map<String, Summary.Battery> batteries =
                        file.summary() == null ? Map.of() : file.summary().batteries();
                batteries.forEach((name, battery) -> table.add(new Row(file, name, battery)));
                if (batteries.isEmpty()) {
                    table.add(new Row(file, "", null));
                }
            }
        }
        Folders.publish(target);
        return failed;
    }

    private static List<Column<Row>> columns(List<String> keys) {
        List<Column<Row>> columns =
                new ArrayList<>(List.of(Column.number("case", row -> row.file().index())));
        for (String key : keys) {
            columns.add(new Column<>(Cells.text(key), row -> {
                String value = row.file().values().get(keys.indexOf(key));
                return value.matches("-[\\d.]+([eE][+-]?\\d+)?") ? value : Cells.text(value);
            }));
        }
        columns.addAll(List.of(
                Column.text("battery", Row::name),
                field("lifetime_days", Summary.Battery::lifetimeDays),
                field("retired", Summary.Battery::retired),
                field("revenue_usd", Summary.Battery::revenueUsd),
                field("cost_usd", Summary.Battery::costUsd),
                field("profit_usd", Summary.Battery::profitUsd),
                field("cumulative_band_mw", Summary.Battery::cumulativeBandMw),
                field("purchased_mwh", Summary.Battery::purchasedMwh),
                field("fade", Summary.Battery::fade),
                field("mean_score", Summary.Battery::meanScore),
                field("curtailed_mwh", Summary.Battery::curtailedMwh),
                field("late_offers", Summary.Battery::lateOffers),
                field("backed_off_hours", Summary.Battery::backedOffHours),
                field("fallback_hours", Summary.Battery::fallbackHours),
                field("disqualified", Summary.Battery::disqualified),
                field("mean_state_age_s", Summary.Battery::meanStateAgeS),
                new Column<>("frequency_rms_mhz", row -> {
                    Summary summary = row.file().summary();
                    return summary == null || summary.frequency() == null
                            ? ""
                            : CsvFile.format(summary.frequency().rmsMhz());
                }),
                Column.text(
                        "error",
                        row -> row.file().error() == null ? "" : row.file().error())));
        return columns;
    }

    private static Column<Row> field(String name, Function<Summary.Battery, @Nullable Object> value) {
        return new Column<>(name, row -> {
            Object cell = row.battery() == null ? null : value.apply(row.battery());
            return cell == null ? "" : cell instanceof Double number ? CsvFile.format(number) : cell.toString();
        });
    }
}
