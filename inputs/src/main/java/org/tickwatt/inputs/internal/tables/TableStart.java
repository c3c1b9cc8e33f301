package org.tickwatt.inputs.internal.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Finds where a table begins below a preamble that is long, or has figures of its own, as a cycler's settings do. */
final class TableStart {
    private static final int MAX_PREAMBLE_CHARS = 8 << 20;

    private TableStart() {}

    /** These first rows, and as many more as it takes to be well into the data. */
    static List<Row> readOn(List<Row> first, Cursor cursor) {
        List<Row> rows = new ArrayList<>(first);
        List<Row> last = first;
        long chars = 0;
        while (last.size() == first.size()
                && !last.isEmpty()
                && !endsInData(last)
                && rows.size() < Limits.PREAMBLE_ROWS
                && chars < MAX_PREAMBLE_CHARS) {
            last = cursor.next(first.size());
            rows.addAll(last);
            chars += last.stream()
                    .flatMap(row -> row.cells().stream())
                    .mapToLong(String::length)
                    .sum();
        }
        return rows;
    }

    private static boolean endsInData(List<Row> rows) {
        List<Row> end = rows.subList(rows.size() / 2, rows.size());
        return 10 * end.stream().filter(TableStart::isCountedOrTimed).count() >= 9L * end.size();
    }

    /** The index of the row of words above the longest run of data; 0 if the rows show no such thing. */
    static int of(List<Row> rows) {
        return above(rows, TableStart::isCountedOrTimed)
                .orElseGet(() -> above(rows, TableStart::hasValue).orElse(0));
    }

    private static OptionalInt above(List<Row> rows, Predicate<Row> isData) {
        int start = 0;
        int longest = 0;
        int run = 0;
        for (int i = 0; i < rows.size(); i++) {
            run = isData.test(rows.get(i)) ? run + 1 : 0;
            if (run >= longest) {
                longest = run;
                start = i + 1 - run;
            }
        }
        if (longest < 2) {
            return OptionalInt.empty();
        }
        if (start == 0) {
            return OptionalInt.of(0);
        }
        Row data = rows.get(start);
        Row words = rows.get(start - 1);
        if (hasValue(words) || 2 * words.filled() < data.width()) {
            return OptionalInt.empty();
        }
        // A header that comes again, or a mistyped row, must not cost the rows above it.
        boolean dataAbove = rows.subList(0, start).stream()
                .anyMatch(row -> isData.test(row)
                        && Kind.of(row.cell(0)) == Kind.of(data.cell(0))
                        && 2 * row.width() > data.width());
        List<Kind> kinds = Kind.ofColumns(rows.subList(start, start + 2));
        boolean mistyped = IntStream.range(data.width() == 1 ? 0 : start - 1, start)
                .anyMatch(i -> Preamble.isData(rows, i, kinds));
        return OptionalInt.of(dataAbove || mistyped ? 0 : start - 1);
    }

    /** A setting begins with its name. */
    private static boolean isCountedOrTimed(Row row) {
        return Kind.of(row.cell(0)) == Kind.NUMBER
                || row.cells().stream().anyMatch(cell -> Kind.of(cell) == Kind.STAMP);
    }

    static boolean hasValue(Row row) {
        return row.cells().stream().map(Kind::of).anyMatch(kind -> kind == Kind.NUMBER || kind == Kind.STAMP);
    }
}
