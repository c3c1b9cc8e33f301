package org.tickwatt.inputs.internal.layouts;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tickwatt.inputs.internal.notation.Slot;
import org.tickwatt.inputs.internal.notation.Stamp;
import org.tickwatt.inputs.internal.options.SeriesOptions;
import org.tickwatt.inputs.internal.tables.Row;
import org.tickwatt.inputs.internal.tables.Sheet;

/** A day a column, with the numbers, blocks or ends of its periods down the first. */
final class DaysAcross {
    private DaysAcross() {}

    /** Where the first column counts times of day from midnight, a {@link MatrixLayout} reads them faster. */
    static boolean fits(Sheet sheet) {
        String first = sheet.head().get(0).cell(0);
        Optional<Stamp> clock = Stamp.parse(first).filter(stamp -> stamp.day() == null);
        return MatrixLayout.hasDatesAcross(sheet)
                && clock.map(stamp ->
                                stamp.until() != null || (stamp.millis() > 0 && stamp.millis() <= Stamp.HOUR_MILLIS))
                        .orElseGet(() -> Slot.parse(first).isPresent());
    }

    static Optional<Shape> of(Sheet sheet, SeriesOptions options) {
        if (!fits(sheet)) {
            return Optional.empty();
        }
        Row dates = sheet.header();
        Sheet list = sheet.reshaped(List.of("date", dates.cell(0) + " period", "value"), row -> {
            sheet.checkWidth(row);
            return IntStream.range(1, dates.width())
                    .mapToObj(i -> Row.of(row.line(), List.of(dates.cell(i), row.cell(0), row.cell(i))))
                    .toList();
        });
        return Optional.of(new Shape(list, options, Optional.of(2), "a day a column"));
    }
}
