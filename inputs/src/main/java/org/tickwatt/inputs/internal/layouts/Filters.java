package org.tickwatt.inputs.internal.layouts;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.notation.Slot;
import org.tickwatt.inputs.internal.options.Operators;
import org.tickwatt.inputs.internal.options.SeriesOptions;
import org.tickwatt.inputs.internal.tables.Cursor;
import org.tickwatt.inputs.internal.tables.Row;
import org.tickwatt.inputs.internal.tables.Sheet;
import org.tickwatt.settings.InputException;

/** The rows that the user, or an operator's habit, has chosen. */
final class Filters {
    private static final int MAX_CHOICES = 50;

    private record Filter(int column, String value) {
        /** {@code POS} chooses {@code POS_00_04} and its fellows, whose cells name both a series and a time. */
        boolean accepts(Row row) {
            String cell = row.cell(column);
            return cell.equalsIgnoreCase(value)
                    || (value.equals("true") && cell.equals("1"))
                    || (cell.regionMatches(true, 0, value, 0, value.length())
                            && cell.startsWith("_", value.length())
                            && Slot.parse(cell)
                                    .filter(slot -> slot.prefix().equalsIgnoreCase(value))
                                    .isPresent());
        }
    }

    private final Sheet sheet;
    private final List<Filter> filters = new ArrayList<>();

    Filters(Sheet sheet, SeriesOptions options, int valueColumn) {
        this.sheet = sheet;
        options.where().forEach(where -> filters.add(new Filter(sheet.require(where.column()), where.value())));
        for (SeriesOptions.Filter usual : Operators.rows(sheet, valueColumn)) {
            int column = sheet.require(usual.column());
            if (!use(column)) {
                filters.add(new Filter(column, usual.value()));
            }
        }
    }

    boolean isEmpty() {
        return filters.isEmpty();
    }

    boolean use(int column) {
        return filters.stream().anyMatch(filter -> filter.column() == column);
    }

    boolean accept(Row row) {
        for (int i = 0; i < filters.size(); i++) {
            if (!filters.get(i).accepts(row)) {
                return false;
            }
        }
        return true;
    }

    InputException noRows(Sheet table) {
        Map<Integer, Set<String>> seen = new LinkedHashMap<>();
        filters.forEach(filter -> seen.put(filter.column(), new TreeSet<>()));
        try (Cursor cursor = table.open()) {
            for (Row row = cursor.next(); row != null; row = cursor.next()) {
                for (Map.Entry<Integer, Set<String>> column : seen.entrySet()) {
                    if (column.getValue().size() < MAX_CHOICES) {
                        column.getValue().add(row.cell(column.getKey()));
                    }
                }
            }
        }
        StringBuilder choices = new StringBuilder();
        seen.forEach((i, values) -> choices.append("; " + sheet.label(i) + " holds " + Places.list(values)));
        return new InputException(table.name() + " has no row with a time" + describe() + choices + ".");
    }

    String describe() {
        StringBuilder text = new StringBuilder();
        filters.forEach(f -> text.append(", where " + sheet.label(f.column()) + " = " + Places.shorten(f.value())));
        return text.toString();
    }
}
