package org.tickwatt.inputs.internal.layouts;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tickwatt.inputs.internal.notation.Heading;
import org.tickwatt.inputs.internal.notation.Stamp;
import org.tickwatt.inputs.internal.notation.Term;
import org.tickwatt.inputs.internal.options.SeriesOptions;
import org.tickwatt.inputs.internal.tables.Row;
import org.tickwatt.inputs.internal.tables.Sheet;

/**
 * A table rearranged into a list with a value a row, so that one reader of times serves every arrangement.
 *
 * @param valueColumn where the values have been put, if the table had another shape
 * @param description of that shape, or empty
 */
record Shape(Sheet sheet, SeriesOptions options, Optional<Integer> valueColumn, String description) {
    static Shape of(Sheet sheet, SeriesOptions options) {
        boolean free = options.quantity().hourly() && options.column().isEmpty();
        Optional<Shape> across =
                free ? DaysAcross.of(sheet, options).or(() -> HoursAcross.of(sheet, options)) : Optional.empty();
        return across.orElseGet(() -> new Shape(withTitleDate(sheet, options), options, Optional.empty(), ""));
    }

    /** The one date that stands by itself above the header, as in a file for a day. */
    static Optional<String> titleDate(Sheet sheet) {
        List<String> dates = sheet.titles().stream()
                .filter(row -> !Heading.of(String.join(" ", row.cells())).says(Term.PUBLISHED))
                .flatMap(row -> row.cells().stream())
                .map(cell -> cell.replaceFirst("^[\\p{L} ]+: *|(?i)^[\\p{L} ]+ (for|on|date|day) +", ""))
                .filter(cell -> Stamp.parse(cell)
                        .filter(stamp -> stamp.day() != null && stamp.millis() <= 0)
                        .isPresent())
                .distinct()
                .toList();
        return dates.size() == 1 ? Optional.of(dates.get(0)) : Optional.empty();
    }

    static boolean hasDates(Sheet sheet, int columns) {
        Row first = sheet.head().get(0);
        return IntStream.range(0, columns)
                .anyMatch(i -> Stamp.parse(first.cell(i)).map(Stamp::day).isPresent()
                        || first.cell(i).matches("(19|20)\\d{6}")
                        || sheet.heading(i).is(Term.YEAR)
                        || (sheet.heading(i).says(Term.TIME)
                                && Stamp.parseNumeric(first.cell(i), 1).isPresent()));
    }

    /** Setting a zone shows that the user expects dates. */
    private static Sheet withTitleDate(Sheet sheet, SeriesOptions options) {
        boolean wanted = options.zone().isPresent() && options.timeColumns().isEmpty() && sheet.width() > 1;
        Optional<String> date = wanted && !sheet.titles().isEmpty() && !hasDates(sheet, sheet.width())
                ? titleDate(sheet)
                : Optional.empty();
        return date.map(day -> sheet.reshaped(
                        padded(sheet.header(), sheet.width(), "date (title)"),
                        row -> List.of(new Row(row.line(), padded(row, sheet.width(), day)))))
                .orElse(sheet);
    }

    /** The first so many cells, and then some more. */
    static List<String> padded(Row row, int width, String... more) {
        List<String> cells = new ArrayList<>(width + more.length);
        for (int i = 0; i < width; i++) {
            cells.add(row.cell(i));
        }
        Collections.addAll(cells, more);
        return cells;
    }
}
