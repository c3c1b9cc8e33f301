package org.tickwatt.inputs.internal.tables;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.tickwatt.inputs.internal.notation.Heading;
import org.tickwatt.settings.InputException;

/**
 * Files whose first cell gives each row's type: C for a comment, H or I for a header, D for data and T for a trailer.
 * One file may hold several tables, each under its header.
 */
final class TypedRows implements Function<Row, List<Row>> {
    private final List<String> header;
    private boolean headerSeen;
    private boolean inTable;
    private boolean afterHeader;

    private TypedRows(Row header) {
        this.header = header.cells();
    }

    static boolean fit(List<Row> head) {
        return head.stream().allMatch(row -> row.cell(0).length() == 1 && "CHIDT".contains(row.cell(0)))
                && head.stream().takeWhile(row -> !isData(row)).anyMatch(TypedRows::isHeader)
                && head.stream().anyMatch(TypedRows::isData);
    }

    /** The first table that has one of these columns, or else the only one. */
    static Part table(Part part, List<String> wantedColumns) {
        List<String> keys = wantedColumns.stream().map(Heading::key).toList();
        Map<List<String>, Row> headers = new LinkedHashMap<>();
        try (Cursor cursor = new Cursor(part, 0)) {
            boolean afterHeader = false;
            for (Row row = cursor.next(); row != null; row = cursor.next()) {
                if (isHeader(row) && !afterHeader) {
                    if (row.cells().stream().map(Heading::key).anyMatch(keys::contains)) {
                        return only(part, row);
                    }
                    headers.putIfAbsent(row.cells(), row);
                }
                afterHeader = row.cell(0).equals("H");
            }
        }
        if (headers.size() > 1) {
            throw new InputException(
                    part.name() + " holds several tables; set column to a header of the one that is meant.");
        }
        return only(part, headers.values().iterator().next());
    }

    private static Part only(Part part, Row header) {
        return part.with(() -> new MappedRows(new Cursor(part, 0), new TypedRows(header)));
    }

    private static boolean isHeader(Row row) {
        return row.cell(0).equals("H") || row.cell(0).equals("I");
    }

    private static boolean isData(Row row) {
        return row.cell(0).equals("D");
    }

    /** A second H row in a run gives the types or units of the first. */
    @Override
    public List<Row> apply(Row row) {
        boolean names = isHeader(row) && !afterHeader;
        afterHeader = row.cell(0).equals("H");
        inTable = names ? row.cells().equals(header) : inTable;
        boolean kept = inTable && (isData(row) || (names && !headerSeen));
        headerSeen |= inTable;
        return kept ? List.of(row) : List.of();
    }
}
