package org.tickwatt.inputs.internal.tables;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tickwatt.inputs.internal.UnitWords;
import org.tickwatt.inputs.internal.notation.Slot;

/**
 * The rows above a table's data.
 *
 * @param header with no cells if there is none
 * @param below rows of units or types between the header and the data
 */
record Preamble(List<Row> titles, Row header, List<Row> below) {
    private static final Pattern MISTYPED = Pattern.compile("(?i)[-+.]?(\\p{Nd}\\S*|inf(inity)?|\u221e)|#[A-Z/0]+[!?]");
    private static final Pattern DECIMAL = Pattern.compile("\\p{Nd}[.,\uff0e]\\p{Nd}");
    private static final Pattern DECORATION = Pattern.compile("|[(\\[].*|\\p{Sc}/.*|sep=.?|-+");
    private static final Pattern TYPE_OR_UNIT = Pattern.compile(
            "(?i)|[(\\[].*|-+|#?(data)?types?|units?|h|he|s|%|utc|gmt|local|[cew]es?t(/[cew]est)?|[ecmp][sdp]t"
                    + "|(string|text|object|(var)?char|number|numeric|decimal|float|double|real|int|integer|long|bool|boolean"
                    + "|date|time|datetime|timestamp)\\d*([(\\[:].*)?|[ymdhs]{2,4}([-/.: ][ymdhs]{2,4})+"
                    + "|m?hz|[kmg]wh?|(\\p{Sc}|[a-z]{3}) ?/ ?[km]w.*");
    private static final int MIN_COUNTED_COLUMNS = 23;

    /** How many of these rows come before the data; all, if there are none. */
    static int length(List<Row> rows, List<Kind> kinds) {
        int first = 0;
        while (first < rows.size() && !isData(rows, first, kinds)) {
            first++;
        }
        return first + 1 < rows.size() && countsColumns(rows.get(first)) && kinds.get(0) != Kind.STAMP
                ? first + 1
                : first;
    }

    /** The header is the last of the fullest rows, unless that one only gives types or units. */
    static Preamble of(List<Row> above, int width) {
        Row header = Row.NONE;
        for (Row row : above) {
            boolean describes = all(row, DECORATION)
                    || (row.cell(0).equals("HDR") && row.width() < width)
                    || (header.filled() >= Math.max(2, width - 1) && givesUnits(row, header));
            // A title with many separators is fuller than any header.
            boolean title = header.line() + 1 < row.line() || TableStart.hasValue(header);
            long toMatch = title ? Math.min(header.filled(), width) : header.filled();
            if (2 * row.filled() >= width && row.filled() >= toMatch && !describes) {
                header = row;
            }
        }
        int at = above.indexOf(header);
        return new Preamble(
                List.copyOf(at < 0 ? above : above.subList(0, at)),
                header,
                at < 0 ? List.of() : List.copyOf(above.subList(at + 1, above.size())));
    }

    /** Among many units, a few may be unknown. */
    private static boolean givesUnits(Row row, Row header) {
        if (all(row, TYPE_OR_UNIT)) {
            return true;
        }
        if (TableStart.hasValue(header) || header.line() + 1 < row.line() || header.width() > 2 * row.width()) {
            return false;
        }
        long units =
                row.cells().stream().filter(cell -> UnitWords.of(cell).isUnit()).count();
        long unknown = row.cells().stream()
                .filter(cell -> !TYPE_OR_UNIT.matcher(cell).matches()
                        && !UnitWords.of(cell).isUnit())
                .count();
        return units > 2 * unknown;
    }

    /** A header such as 1, 2, 3A, 3B, ... 24, or 100 to 2400, looks like data. */
    private static boolean countsColumns(Row row) {
        int[] numbers = row.cells().stream()
                .dropWhile(cell -> Kind.of(cell) != Kind.NUMBER)
                .map(Slot::parse)
                .takeWhile(Optional::isPresent)
                .mapToInt(slot -> slot.orElseThrow().number())
                .distinct()
                .toArray();
        return numbers.length >= MIN_COUNTED_COLUMNS
                && IntStream.of(1, 100)
                        .anyMatch(step -> (numbers[0] == 0 || numbers[0] == step)
                                && IntStream.range(0, MIN_COUNTED_COLUMNS)
                                        .allMatch(i -> numbers[i] == numbers[0] + i * step));
    }

    private static boolean all(Row row, Pattern pattern) {
        return row.cells().stream().allMatch(cell -> pattern.matcher(cell).matches());
    }

    /** A mistyped first value must count as data, and be reported, rather than pass for the header. */
    static boolean isData(List<Row> rows, int index, List<Kind> kinds) {
        Row row = rows.get(index);
        Row next = index + 1 < rows.size() ? rows.get(index + 1) : Row.NONE;
        int stamps = kinds.indexOf(Kind.STAMP);
        if (stamps >= 0) {
            boolean nextToo = Kind.of(next.cell(stamps)) == Kind.STAMP;
            return Kind.of(row.cell(stamps)) == Kind.STAMP
                    ? nextToo || (!isTitleAbove(row, next) && (row.width() > stamps + 1 || stamps > 0))
                    : nextToo && row.cell(stamps).matches("\\d.*");
        }
        int numbers = 0;
        int words = 0;
        for (int column = 0; column < kinds.size(); column++) {
            String cell = row.cell(column);
            if (kinds.get(column) == Kind.NUMBER && !cell.isEmpty()) {
                boolean numeric = Kind.of(cell) == Kind.NUMBER
                        || Kind.of(cell) == Kind.BLANK
                        || (Kind.of(cell) == Kind.STAMP
                                ? kinds.size() == 1
                                : MISTYPED.matcher(cell).matches())
                        || (index > 0
                                && DECIMAL.matcher(cell).find()
                                && Kind.of(cell) == Kind.TEXT
                                && Kind.of(next.cell(column)) == Kind.NUMBER);
                numbers += numeric ? 1 : 0;
                words += numeric ? 0 : 1;
            }
        }
        return numbers > words && !namesSlots(row);
    }

    /** Whether a row with a date is a title, as the next is wider or has only words. */
    private static boolean isTitleAbove(Row row, Row next) {
        return next.width() > row.width()
                || (next.width() == row.width()
                        && Stream.of(row, next)
                                .flatMap(each -> each.cells().stream())
                                .noneMatch(cell -> Kind.of(cell) == Kind.NUMBER));
    }

    /** A header such as 00-04, 04-08. */
    private static boolean namesSlots(Row row) {
        return row.width() > 3
                && 2
                                * row.cells().stream()
                                        .filter(cell -> Slot.parse(cell)
                                                .filter(Slot::isBlock)
                                                .isPresent())
                                        .count()
                        > row.width();
    }
}
