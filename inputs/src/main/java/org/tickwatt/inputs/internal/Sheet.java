package org.tickwatt.inputs.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tickwatt.settings.InputException;

/**
 * A table whose titles, header and first data row have been told apart.
 *
 * @param header with no cells if there is none
 * @param head the first data rows
 * @param kinds what each column mostly holds
 */
record Sheet(Part part, String format, char separator, Rows.Row header, List<Rows.Row> head, List<Kind> kinds) {
    private static final int HEAD_ROWS = 80;
    private static final Pattern MISTYPED = Pattern.compile("(?i)[-+.]?(\\p{Nd}\\S*|inf(inity)?|\u221e)|#[A-Z/0]+[!?]");
    private static final Pattern DECIMAL = Pattern.compile("\\p{Nd}[.,\uff0e]\\p{Nd}");

    enum Kind {
        BLANK,
        NUMBER,
        STAMP,
        TEXT;

        static Kind of(String cell) {
            if (Numbers.isMissing(cell)) {
                return BLANK;
            }
            return Numbers.isNumber(cell) ? NUMBER : Stamp.parse(cell).isPresent() ? STAMP : TEXT;
        }
    }

    static Sheet of(Part part) {
        List<Rows.Row> rows = new ArrayList<>();
        try (Cursor cursor = new Cursor(part, 0)) {
            for (Rows.Row row = cursor.next(); row != null && rows.size() < HEAD_ROWS; row = cursor.next()) {
                rows.add(row);
            }
            List<Kind> kinds = kinds(rows.subList(rows.size() / 2, rows.size()));
            int first = IntStream.range(0, rows.size())
                    .filter(i -> isData(rows, i, kinds))
                    .findFirst()
                    .orElseThrow(() -> new InputException(part.name() + " has no rows of numbers."));
            Rows.Row header = new Rows.Row(0, List.of());
            for (Rows.Row above : rows.subList(0, first)) {
                if (2 * filled(above) >= kinds.size() && filled(above) >= filled(header) && !isUnits(above)) {
                    header = above;
                }
            }
            List<Rows.Row> head = List.copyOf(rows.subList(first, rows.size()));
            List<Kind> all = new ArrayList<>(kinds(head));
            while (all.size() < header.width()) {
                all.add(Kind.BLANK);
            }
            return new Sheet(part, cursor.rows.format(), cursor.rows.separator(), header, head, List.copyOf(all));
        }
    }

    private static List<Kind> kinds(List<Rows.Row> rows) {
        List<Kind> kinds = new ArrayList<>();
        for (int column = rows.stream().mapToInt(Rows.Row::width).max().orElse(0) - 1; column >= 0; column--) {
            List<Kind> seen = new ArrayList<>();
            for (Rows.Row row : rows) {
                seen.add(Kind.of(row.cell(column)));
            }
            Kind most = Kind.BLANK;
            int count = 0;
            for (Kind kind : List.of(Kind.STAMP, Kind.NUMBER, Kind.TEXT)) {
                if (Collections.frequency(seen, kind) > count) {
                    count = Collections.frequency(seen, kind);
                    most = kind;
                }
            }
            kinds.add(0, most);
        }
        return kinds;
    }

    /** A mistyped first value must count as data, and be reported, rather than pass for the header. */
    private static boolean isData(List<Rows.Row> rows, int index, List<Kind> kinds) {
        Rows.Row row = rows.get(index);
        int stamps = kinds.indexOf(Kind.STAMP);
        if (stamps >= 0) {
            boolean nextToo =
                    index + 1 < rows.size() && Kind.of(rows.get(index + 1).cell(stamps)) == Kind.STAMP;
            return Kind.of(row.cell(stamps)) == Kind.STAMP
                    ? nextToo || row.width() > stamps + 1 || stamps > 0
                    : nextToo && row.cell(stamps).matches("\\d.*");
        }
        int numbers = 0;
        int words = 0;
        for (int column = 0; column < kinds.size(); column++) {
            String cell = row.cell(column);
            if (kinds.get(column) == Kind.NUMBER && !cell.isEmpty()) {
                boolean numeric = Kind.of(cell) != Kind.TEXT
                        || MISTYPED.matcher(cell).matches()
                        || (index > 0
                                && DECIMAL.matcher(cell).find()
                                && index + 1 < rows.size()
                                && Kind.of(rows.get(index + 1).cell(column)) == Kind.NUMBER);
                numbers += numeric ? 1 : 0;
                words += numeric ? 0 : 1;
            }
        }
        return numbers > words;
    }

    private static boolean isUnits(Rows.Row row) {
        return row.cells().stream().allMatch(cell -> cell.matches("|[(\\[].*|\\p{Sc}/.*|sep=.?|-+"));
    }

    private static long filled(Rows.Row row) {
        return row.cells().stream().filter(cell -> !cell.isEmpty()).count();
    }

    /** Headers match whatever their case, spacing and punctuation. */
    static String key(String header) {
        return header.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
    }

    String name() {
        return part.name();
    }

    int width() {
        return kinds.size();
    }

    /** The lower-case words of a column's header. */
    List<String> words(int column) {
        String spaced = header.cell(column).replaceAll("(\\p{Ll})(\\p{Lu})", "$1 $2");
        return Arrays.stream(spaced.toLowerCase(Locale.ROOT).split("[^\\p{L}\\p{N}]+", -1))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    boolean says(int column, String... anyOf) {
        return words(column).stream().anyMatch(Arrays.asList(anyOf)::contains);
    }

    Optional<Integer> find(String... anyOf) {
        return Arrays.stream(anyOf)
                .flatMap(name -> columns()
                        .filter(i -> key(header.cell(i)).equals(key(name)))
                        .boxed())
                .findFirst();
    }

    /** A column that the user named, by its header or by its position from 1. */
    int require(String name) {
        long twins = columns()
                .filter(i -> !key(name).isEmpty() && key(header.cell(i)).equals(key(name)))
                .count();
        if (twins > 1) {
            throw new InputException(name() + " has " + twins + " columns " + Places.quote(name)
                    + "; give the position of one, from 1.");
        }
        if (twins == 1) {
            return find(name).orElseThrow();
        }
        if (name.matches("[1-9]\\d{0,3}") && Integer.parseInt(name) <= width()) {
            return Integer.parseInt(name) - 1;
        }
        throw new InputException(name() + " has no column " + Places.quote(name) + "; its columns are "
                + Places.list(columns().mapToObj(this::label).toList()) + ".");
    }

    IntStream columns() {
        return IntStream.range(0, width());
    }

    String label(int column) {
        return header.cell(column).isEmpty() ? String.valueOf(column + 1) : header.cell(column);
    }

    InputException error(Rows.Row row, String complaint) {
        return new InputException(name() + ":" + row.line() + ": " + complaint);
    }

    /** A row wider than the table has a separator inside a value, and its columns cannot be trusted. */
    void checkWidth(Rows.Row row) {
        int expected = header.width() > 0 ? header.width() : head.get(0).width();
        if (row.width() > expected) {
            throw error(
                    row,
                    "this row has " + row.width() + " cells and the first has " + expected
                            + "; is there a separator inside a number? If it is a decimal comma, set decimal = comma.");
        }
    }

    /** The data rows, from the first. */
    Cursor open() {
        return new Cursor(part, head.get(0).line());
    }

    /** Skips empty rows. */
    static final class Cursor implements AutoCloseable {
        private final String name;
        private final Rows rows;
        private final long firstLine;

        private Cursor(Part part, long firstLine) {
            name = part.name();
            rows = Part.guarded(name, part.opener());
            this.firstLine = firstLine;
        }

        Rows.@Nullable Row next() {
            while (true) {
                Rows.Row row;
                try {
                    row = rows.next();
                } catch (IOException | RuntimeException e) {
                    throw Part.unreadable(name, e);
                }
                if (row != null && row.width() > Limits.COLUMNS) {
                    throw new InputException(
                            name + ":" + row.line() + ": the row passes the limit of " + Limits.COLUMNS + " columns.");
                }
                if (row == null || (row.width() > 0 && row.line() >= firstLine)) {
                    return row;
                }
            }
        }

        @Override
        public void close() {
            Part.guarded(name, () -> {
                rows.close();
                return true;
            });
        }
    }
}
