package org.tickwatt.scenarios.internal.report;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.SpreadsheetText;
import org.tickwatt.settings.InputException;

/** Reads one of Tickwatt's own tables back, a row at a time. */
final class ResultTable {
    private ResultTable() {}

    /** The {@code header} gives each column's place. */
    record Row(Path file, Map<String, Integer> header, CsvRecord record) {
        String text(String column) {
            Integer index = header.get(column);
            if (index == null) {
                throw damaged("there is no column " + column);
            }
            return SpreadsheetText.plain(record.getField(index));
        }

        /** NaN for an empty cell. */
        double number(String column) {
            return parse(text(column), column);
        }

        private double parse(String cell, String column) {
            if (cell.isEmpty()) {
                return Double.NaN;
            }
            try {
                // Most of a long run's cells are zero.
                return cell.equals("0") ? 0 : Double.parseDouble(cell);
            } catch (NumberFormatException e) {
                throw damaged(Places.quote(cell) + " in column " + column + " is not a number");
            }
        }

        /** For a column that an earlier version did not write, or one of truth values. */
        double numberIfPresent(String column) {
            String cell = textIfPresent(column);
            if (cell.equals("true") || cell.equals("false")) {
                return cell.equals("true") ? 1 : 0;
            }
            return parse(cell, column);
        }

        /** For a column that an earlier version did not write. */
        String textIfPresent(String column) {
            Integer index = header.get(column);
            return index == null ? "" : SpreadsheetText.plain(record.getField(index));
        }

        double numberOrZero(String column) {
            double value = numberIfPresent(column);
            return Double.isNaN(value) ? 0 : value;
        }

        Instant time(String column) {
            try {
                return Instant.parse(text(column));
            } catch (DateTimeParseException e) {
                throw damaged(Places.quote(text(column)) + " in column " + column + " is not a time");
            }
        }

        int index(String column, int size) {
            double value = number(column);
            if (!(value >= 0 && value < size)) {
                throw damaged(column + " " + Places.quote(text(column)) + " lies outside the results");
            }
            return (int) value;
        }

        InputException damaged(String cause) {
            return new InputException(Places.name(file) + ":" + record.getStartingLineNumber() + ": " + cause
                    + "; was the file changed?");
        }
    }

    /** A table that only some runs write. */
    static void forEachIfPresent(Path file, Consumer<Row> action) {
        if (Files.exists(file)) {
            forEach(file, action);
        }
    }

    static void forEach(Path file, Consumer<Row> action) {
        try (CsvReader<CsvRecord> records =
                CsvReader.builder().detectBomHeader(true).ofCsvRecord(file)) {
            Map<String, Integer> header = null;
            for (CsvRecord record : records) {
                if (header == null) {
                    header = new HashMap<>();
                    for (int i = 0; i < record.getFieldCount(); i++) {
                        header.putIfAbsent(SpreadsheetText.plain(record.getField(i)), i);
                    }
                } else {
                    action.accept(new Row(file, header, record));
                }
            }
        } catch (IOException | UncheckedIOException | CsvParseException e) {
            String cause = Files.exists(file)
                    ? " is damaged: " + (e.getCause() == null ? e : e.getCause()).getMessage()
                    : " does not exist.";
            throw new InputException(Places.name(file) + cause, e);
        }
    }
}
