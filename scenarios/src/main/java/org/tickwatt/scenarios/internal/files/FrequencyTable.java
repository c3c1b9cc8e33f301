package org.tickwatt.scenarios.internal.files;

import static org.tickwatt.scenarios.internal.files.CsvFile.Column.number;

import java.util.ArrayList;
import java.util.List;
import org.tickwatt.actors.Time;
import org.tickwatt.market.internal.GridSpec;
import org.tickwatt.market.internal.MarketRecord;
import org.tickwatt.scenarios.internal.files.CsvFile.Column;
import org.tickwatt.scenarios.internal.model.Model;

/** The rows of {@code frequency.csv} and {@code sample-frequency.csv}. */
final class FrequencyTable {
    record Row(MarketRecord.Frequency hour, int sample) {}

    private FrequencyTable() {}

    /** The ISO's area, and where there are several, each by name. */
    static List<Column<Row>> columns(Model model) {
        List<Column<Row>> columns = new ArrayList<>();
        columns.add(new Column<>(
                "time_s", row -> Time.seconds(row.hour.hour() * Time.HOUR + row.sample * row.hour.sampleMicros())));
        columns.add(number("error_mhz", row -> 1000 * row.hour.ofIso().errorsHz()[row.sample]));
        List<String> names = model.grid().map(GridSpec::names).orElse(List.of());
        for (int i = 0; names.size() > 1 && i < names.size(); i++) {
            int area = i;
            columns.add(number(
                    "error_mhz." + names.get(area),
                    row -> 1000 * row.hour.areas().get(area).errorsHz()[row.sample]));
            columns.add(number(
                    "exports_mw." + names.get(area),
                    row -> row.hour.areas().get(area).exportsMw()[row.sample]));
        }
        return columns;
    }

    static List<Row> rows(MarketRecord.Frequency hour, long everyMicros) {
        List<Row> rows = new ArrayList<>();
        for (long micros = 0; micros < hour.ofIso().errorsHz().length * hour.sampleMicros(); micros += everyMicros) {
            rows.add(new Row(hour, (int) (micros / hour.sampleMicros())));
        }
        return rows;
    }

    /** Of the samples that the report shows. */
    static double largestHz(MarketRecord.Frequency hour, long everyMicros) {
        return rows(hour, everyMicros).stream()
                .mapToDouble(row -> Math.abs(hour.ofIso().errorsHz()[row.sample]))
                .max()
                .orElse(0);
    }
}
