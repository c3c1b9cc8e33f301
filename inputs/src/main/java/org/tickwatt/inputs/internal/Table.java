package org.tickwatt.inputs.internal;

import java.util.List;
import java.util.function.Consumer;
import org.tickwatt.inputs.internal.layouts.Sheets;
import org.tickwatt.inputs.internal.notation.Heading;
import org.tickwatt.inputs.internal.notation.Numbers;
import org.tickwatt.inputs.internal.tables.Cursor;
import org.tickwatt.inputs.internal.tables.FileOptions;
import org.tickwatt.inputs.internal.tables.Kind;
import org.tickwatt.inputs.internal.tables.Limits;
import org.tickwatt.inputs.internal.tables.Sheet;
import org.tickwatt.settings.InputException;
import org.tickwatt.settings.Settings;

/** A plain table, such as measured delays or open-circuit potentials, in any form that a series may have. */
public final class Table {
    private final Sheet sheet;
    private final Numbers.Mark mark;

    /** One data row. */
    public final class Row {
        private final long line;
        private final List<String> cells;

        private Row(long line, List<String> cells) {
            this.line = line;
            this.cells = cells;
        }

        public String text(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }

        /** Blank, or a word such as NaN. */
        public boolean isMissing(int column) {
            return Numbers.isMissing(text(column));
        }

        public double number(int column) {
            double value = Numbers.parse(text(column), mark);
            if (Double.isNaN(value)) {
                throw error(Places.quote(text(column)) + " in column " + Places.quote(sheet.label(column))
                        + " is not a number.");
            }
            return value;
        }

        public long line() {
            return line;
        }

        public InputException error(String complaint) {
            return new InputException(name() + ":" + line + ": " + complaint);
        }
    }

    /** Opens the file that {@code path} names. */
    public Table(Settings settings) {
        FileOptions options = FileOptions.read(settings);
        List<Sheet> sheets = Sheets.all(settings.path("path"), options, List::of);
        sheet = sheets.get(0);
        if (sheets.size() > 1 && sheets.get(1).part().file().equals(sheet.part().file())) {
            throw Sheets.severalSheets(sheets);
        }
        if (sheets.size() > 1) {
            throw settings.error("path", "holds several tables; set entry to the one that is meant.");
        }
        mark = sheet.decimalMark(numberColumns(), options.decimal());
    }

    public String name() {
        return sheet.name();
    }

    /** By its header, or by its position from 1. */
    public int column(String name) {
        return sheet.require(name);
    }

    public int width() {
        return sheet.width();
    }

    /** The column's header, or its position if it has none. */
    public String label(int column) {
        return sheet.label(column);
    }

    /** What the rows between the header and the data say of a column, such as its unit or its type. */
    public List<String> below(int column) {
        return sheet.below(column);
    }

    /** The column's cells in the first rows of data, of which there is at least one. */
    public List<String> firstTexts(int column) {
        return sheet.head().stream().map(row -> row.cell(column)).toList();
    }

    /** The same as numbers, with NaN for a cell that is none. */
    public double[] firstNumbers(int column) {
        return firstTexts(column).stream()
                .mapToDouble(cell -> Numbers.parse(cell, mark))
                .toArray();
    }

    public List<Integer> numberColumns() {
        return sheet.columns().filter(i -> sheet.kind(i) == Kind.NUMBER).boxed().toList();
    }

    public String describe(int column) {
        return name() + ": " + sheet.format() + "; column " + Places.quote(sheet.label(column));
    }

    Heading heading(int column) {
        return sheet.heading(column);
    }

    public void forEach(Consumer<Row> action) {
        int count = 0;
        try (Cursor cursor = sheet.open()) {
            for (var row = cursor.next(); row != null; row = cursor.next()) {
                if (++count > Limits.TABLE_ROWS) {
                    throw sheet.error(row, "the table passes the limit of " + Limits.TABLE_ROWS + " rows.");
                }
                sheet.checkWidth(row);
                action.accept(new Row(row.line(), row.cells()));
            }
        }
    }
}
