package org.tickwatt.scenarios.internal.study;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.tickwatt.inputs.internal.SpreadsheetText;
import org.tickwatt.scenarios.internal.files.CsvFile;
import org.tickwatt.scenarios.internal.files.CsvFile.Column;
import org.tickwatt.scenarios.internal.files.Folders;
import org.tickwatt.scenarios.internal.files.Json;
import org.tickwatt.scenarios.internal.files.Summary;

/**
 * Writes {@code cases.csv} from the stored cases, in their order and one at a time. It reads them as plain JSON, so that
 * a field which an earlier version did not store is blank, and not zero.
 */
final class CaseTable {
    /** The first release's last field of a battery. Later ones go to the end of the table. */
    private static final String LAST_EARLY_FIELD = "mean_state_age_s";

    private record Row(JsonNode file, String name, JsonNode battery) {}

    private CaseTable() {}

    static CaseDigest write(Path folder, List<String> keys, int cases) {
        CaseDigest digest = new CaseDigest();
        Folders.replace(folder.resolve(Folders.CASES), part -> {
            try (CsvFile<Row> table = new CsvFile<>(part, columns(keys))) {
                for (int index = 0; index < cases; index++) {
                    JsonNode file = Json.read(Folders.caseFile(folder, index), JsonNode.class);
                    digest.add(file);
                    JsonNode batteries = file.at("/summary/batteries");
                    batteries.properties().forEach(entry -> table.add(new Row(file, entry.getKey(), entry.getValue())));
                    if (batteries.isEmpty()) {
                        table.add(new Row(file, "", MissingNode.getInstance()));
                    }
                }
            }
        });
        return digest;
    }

    private static List<Column<Row>> columns(List<String> keys) {
        List<Column<Row>> columns = new ArrayList<>();
        columns.add(new Column<>("case", row -> cell(row.file().path("index"))));
        for (String key : keys) {
            columns.add(new Column<>(SpreadsheetText.text(key), row -> {
                String value = row.file().path("values").path(keys.indexOf(key)).asText();
                return value.matches("-[\\d.]+([eE][+-]?\\d+)?") ? value : SpreadsheetText.text(value);
            }));
        }
        columns.add(Column.text("battery", Row::name));
        List<String> fields = Summary.fields();
        int early = fields.indexOf(LAST_EARLY_FIELD) + 1;
        fields.subList(0, early).forEach(name -> columns.add(field(name)));
        List<String> ofGrid = Summary.Frequency.COLUMNS;
        columns.add(frequency(ofGrid.get(0)));
        columns.add(new Column<>("error", row -> cell(row.file().path("error"))));
        fields.subList(early, fields.size()).forEach(name -> columns.add(field(name)));
        ofGrid.subList(1, ofGrid.size()).forEach(name -> columns.add(frequency(name)));
        return columns;
    }

    private static Column<Row> frequency(String name) {
        return new Column<>(name, row -> cell(row.file().path("summary").at(Summary.Frequency.pointer(name))));
    }

    private static Column<Row> field(String name) {
        return new Column<>(name, row -> cell(row.battery().path(name)));
    }

    private static String cell(JsonNode value) {
        return value.isNumber() ? CsvFile.format(value.asDouble()) : SpreadsheetText.text(value.asText(""));
    }
}
