package org.tickwatt.inputs.internal.tables;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.notation.Heading;
import org.tickwatt.inputs.internal.notation.Numbers;
import org.tickwatt.settings.InputException;

/** A table whose titles, header and first data row have been told apart. */
public final class Sheet {
    private static final int HEAD_ROWS = 80;
    private static final int SHORT_ROWS = 25;

    private final Part part;
    private final String format;
    private final char separator;
    private final Preamble preamble;
    private final List<Row> head;
    private final List<Kind> kinds;
    private final List<String> keys;
    private List<String> writtenKeys;
    private List<String> replacedHeaders = List.of();
    private final Map<Integer, Heading> headings = new HashMap<>();

    private Sheet(Part part, String format, char separator, Preamble preamble, List<Row> head) {
        this.part = part;
        this.format = format;
        this.separator = separator;
        this.preamble = preamble;
        this.head = List.copyOf(head);
        kinds = Kind.ofColumns(head);
        while (kinds.size() < preamble.header().width()) {
            kinds.add(Kind.BLANK);
        }
        keys = preamble.header().cells().stream().map(Heading::key).toList();
        writtenKeys = keys;
    }

    /**
     * Empty if it has no rows of numbers.
     *
     * @param wantedColumns choose among several tables in one file
     */
    public static Optional<Sheet> of(Part part, Supplier<List<String>> wantedColumns) {
        try (Cursor cursor = new Cursor(part, 0)) {
            List<Row> rows = cursor.next(HEAD_ROWS);
            if (!TypedRows.fit(rows)) {
                return of(part, cursor.rows(), TableStart.readOn(rows, cursor));
            }
        }
        Part table = TypedRows.table(part, wantedColumns.get());
        try (Cursor cursor = new Cursor(table, 0)) {
            return of(table, cursor.rows(), cursor.next(HEAD_ROWS));
        }
    }

    private static Optional<Sheet> of(Part part, Rows source, List<Row> all) {
        int start = TableStart.of(all);
        List<Row> table = all.subList(start, Math.min(all.size(), start + HEAD_ROWS));
        List<Row> rows = table.size() < SHORT_ROWS ? withoutTrailers(table) : table;
        List<Kind> kinds = Kind.ofColumns(rows.subList(rows.size() / 2, rows.size()));
        int first = Preamble.length(rows, kinds);
        return first == rows.size()
                ? Optional.empty()
                : Optional.of(new Sheet(
                        part,
                        source.format(),
                        source.separator(),
                        Preamble.of(all.subList(0, start + first), kinds.size()),
                        rows.subList(first, rows.size())));
    }

    /** In a short table they could outnumber the data. Those end with the last row of the fullest repeated kind that has numbers. */
    private static List<Row> withoutTrailers(List<Row> rows) {
        List<List<Kind>> kinds = rows.stream()
                .map(row -> row.cells().stream().map(Kind::of).toList())
                .toList();
        return kinds.stream()
                .filter(row -> row.size() > 1 && row.contains(Kind.NUMBER) && Collections.frequency(kinds, row) > 1)
                .max(Comparator.<List<Kind>>comparingInt(List::size)
                        .thenComparingInt(row -> Collections.frequency(kinds, row)))
                .map(usual -> rows.subList(0, kinds.lastIndexOf(usual) + 1))
                .orElse(rows);
    }

    /** The same data under another header. */
    public Sheet reshaped(List<String> header, Function<Row, List<Row>> mapping) {
        Part mapped = part.with(() -> new MappedRows(open(), mapping));
        try (Cursor cursor = new Cursor(mapped, 0)) {
            List<Row> rows = cursor.next(HEAD_ROWS);
            if (rows.isEmpty()) {
                throw part.noNumbers();
            }
            Row names = new Row(header().line(), header);
            Sheet sheet = new Sheet(mapped, format, separator, new Preamble(preamble.titles(), names, List.of()), rows);
            sheet.writtenKeys = writtenKeys;
            sheet.replacedHeaders = header.containsAll(header().cells())
                    ? replacedHeaders
                    : columns().mapToObj(i -> heading(i).text()).toList();
            return sheet;
        }
    }

    public String name() {
        return part.name();
    }

    public Part part() {
        return part;
    }

    /** For {@code check}. */
    public String format() {
        return format;
    }

    public List<Row> titles() {
        return preamble.titles();
    }

    /** With no cells if there is none. */
    public Row header() {
        return preamble.header();
    }

    /** The headers without their case, spacing and punctuation. */
    public List<String> keys() {
        return keys;
    }

    /** As {@link #keys}, but before any reshaping. */
    public List<String> writtenKeys() {
        return writtenKeys;
    }

    /** The headers of a table that had its values across the columns, one of which may give their unit. */
    public List<String> replacedHeaders() {
        return replacedHeaders;
    }

    /** The first data rows. */
    public List<Row> head() {
        return head;
    }

    /** What a column mostly holds. */
    public Kind kind(int column) {
        return kinds.get(column);
    }

    public int width() {
        return kinds.size();
    }

    public IntStream columns() {
        return IntStream.range(0, width());
    }

    /** A column's header, with its unit if a row below gives one. */
    public Heading heading(int column) {
        return headings.computeIfAbsent(
                column,
                i -> Heading.of(Stream.concat(Stream.of(header().cell(i)), below(i).stream())
                        .collect(Collectors.joining(" "))));
    }

    /** A column's cells in the rows between the header and the data. */
    public List<String> below(int column) {
        return preamble.below().stream().map(row -> row.cell(column)).toList();
    }

    /** The first of these headers that it has. */
    public Optional<Integer> find(List<String> anyOf) {
        return anyOf.stream()
                .map(name -> keys.indexOf(Heading.key(name)))
                .filter(i -> i >= 0)
                .findFirst();
    }

    /** A column that the user named: by its header, its position from 1, or its header without the unit. */
    public int require(String name) {
        List<Integer> found = matches(name);
        if (found.size() > 1) {
            throw new InputException(name() + " has " + found.size() + " columns " + Places.quote(name)
                    + "; give the position of one: "
                    + found.stream().map(i -> String.valueOf(i + 1)).collect(Collectors.joining(" or ")) + ".");
        }
        if (found.isEmpty()) {
            throw new InputException(name() + " has no column " + Places.quote(name) + "; its columns are "
                    + Places.list(columns().mapToObj(this::address).toList()) + ".");
        }
        return found.get(0);
    }

    private List<Integer> matches(String name) {
        String key = Heading.key(name);
        List<IntPredicate> ways = List.of(
                i -> !name.isEmpty() && header().cell(i).equals(name),
                i -> !key.isEmpty() && i < keys.size() && keys.get(i).equals(key),
                i -> name.equals(String.valueOf(i + 1)),
                i -> !key.isEmpty()
                        && (Heading.key(header().cell(i).replaceFirst("[(\\[].*", ""))
                                        .equals(key)
                                || below(i).stream().map(Heading::key).anyMatch(key::equals)));
        return ways.stream()
                .map(way -> columns().filter(way).boxed().toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** For messages: the header, or else the position. */
    public String label(int column) {
        return header().cell(column).isEmpty() ? String.valueOf(column + 1) : header().cell(column);
    }

    /** What a user can copy from a message into a setting to get this column. */
    public String address(int column) {
        String label = label(column);
        return Places.canCopy(label) && matches(label).equals(List.of(column)) ? label : String.valueOf(column + 1);
    }

    public InputException error(Row row, String complaint) {
        return new InputException(name() + ":" + row.line() + ": " + complaint);
    }

    /** A row wider than the table has a separator inside a value, and its columns cannot be trusted. */
    public void checkWidth(Row row) {
        int expected = header().width() > 0 ? header().width() : head.get(0).width();
        if (row.width() > expected) {
            throw error(
                    row,
                    "this row has " + row.width() + " cells and the first has " + expected
                            + "; is there a separator inside a value? Put such values in quotes"
                            + (expected == 1 ? ", or set decimal = comma if it is a decimal comma." : "."));
        }
    }

    /** The data rows, from the first. */
    public Cursor open() {
        return new Cursor(part, head.get(0).line());
    }

    /** Reads on until a value can be read in only one way. Values such as 1,234 alone are refused, not guessed. */
    public Numbers.Mark decimalMark(List<Integer> columns, Numbers.Mark given) {
        if (given != Numbers.Mark.AUTO) {
            return given;
        }
        String doubtful = "";
        long doubtfulLine = 0;
        try (Cursor cursor = open()) {
            for (Row row = cursor.next(); row != null; row = cursor.next()) {
                for (int column : columns) {
                    double point = Numbers.parse(row.cell(column), Numbers.Mark.POINT);
                    double comma = Numbers.parse(row.cell(column), Numbers.Mark.COMMA);
                    if (Double.isNaN(point) != Double.isNaN(comma)) {
                        return Double.isNaN(point) ? Numbers.Mark.COMMA : Numbers.Mark.POINT;
                    }
                    if (doubtful.isEmpty() && !Double.isNaN(point) && point != comma) {
                        doubtful = row.cell(column);
                        doubtfulLine = row.line();
                    }
                }
            }
        }
        boolean semicolons = separator == ';';
        if (doubtful.isEmpty() || semicolons == doubtful.contains(",")) {
            return semicolons ? Numbers.Mark.COMMA : Numbers.Mark.POINT;
        }
        throw new InputException(name() + ":" + doubtfulLine + ": " + Places.quote(doubtful)
                + " may have decimals or thousands; set decimal = point or decimal = comma.");
    }
}
