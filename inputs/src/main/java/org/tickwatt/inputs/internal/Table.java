package org.tickwatt.inputs.internal;

import java.util.List;
import java.util.function.Consumer;
import org.tickwatt.settings.InputException;
import org.tickwatt.settings.Settings;

/** A plain table, such as measured delays or open-circuit potentials, in any form that a series may have. */
public final class Table {
    private final Sheet sheet;
    private final Numbers.Mark mark;

    /** One data row. */
    public final class Row {
        private final Rows.Row row;

        private Row(Rows.Row row) {
            this.row = row;
        }

        public String text(int column) {
            return row.cell(column);
        }

        /** Blank, or a word such as NaN. */
        public boolean isMissing(int column) {
            return Numbers.isMissing(text(column));
        }

        public double number(int column) {
            double value = Numbers.parse(row.cell(column), mark);
            if (Double.isNaN(value)) {
                throw error(Places.quote(row.cell(column)) + " in column " + Places.quote(sheet.label(column))
                        + " is not a number.");
            }
            return value;
        }

        public InputException error(String complaint) {
            return sheet.error(row, complaint);
        }
    }

    /** Opens the file that {@code path} names. */
    public Table(Settings settings) {
        FileOptions options = FileOptions.read(settings);
        List<Part> parts = Part.of(List.of(settings.path("path")), options);
        if (parts.size() > 1) {
            throw settings.error("path", "holds several tables; set entry to the one that is meant.");
        }
        sheet = Sheet.of(parts.get(0));
        mark = Numbers.detect(sheet, numberColumns(), options.decimal());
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

    public List<Integer> numberColumns() {
        return sheet.columns()
                .filter(i -> sheet.kinds().get(i) == Sheet.Kind.NUMBER)
                .boxed()
                .toList();
    }

    public String describe(int column) {
        return name() + ": " + sheet.format() + "; column " + Places.quote(sheet.label(column));
    }

    Sheet sheet() {
        return sheet;
    }

    public void forEach(Consumer<Row> action) {
        int count = 0;
        try (Sheet.Cursor cursor = sheet.open()) {
            for (Rows.Row row = cursor.next(); row != null; row = cursor.next()) {
                if (++count > Limits.TABLE_ROWS) {
                    throw sheet.error(row, "the table passes the limit of " + Limits.TABLE_ROWS + " rows.");
                }
                sheet.checkWidth(row);
                action.accept(new Row(row));
            }
        }
    }
}
