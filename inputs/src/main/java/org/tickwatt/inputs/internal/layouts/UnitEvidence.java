package org.tickwatt.inputs.internal.layouts;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tickwatt.inputs.internal.grid.ValueColumn;
import org.tickwatt.inputs.internal.notation.Heading;
import org.tickwatt.inputs.internal.notation.Numbers;
import org.tickwatt.inputs.internal.options.Operators;
import org.tickwatt.inputs.internal.tables.Row;
import org.tickwatt.inputs.internal.tables.Selection;
import org.tickwatt.inputs.internal.tables.Sheet;

/** Gathers what a table says of the unit of its values. */
final class UnitEvidence {
    private static final List<String> UNIT_COLUMNS =
            List.of("unit", "units", "uom", "unit of measure", "price unit", "currency", "einheit", "unité");
    private static final int FIRST_VALUES = 80;

    private UnitEvidence() {}

    /** A divisor's header counts too, as a cost over a volume in kWh is a price for each kWh. */
    static ValueColumn ofList(Selection table, int column, Optional<Integer> over, Numbers.Mark mark) {
        Sheet sheet = table.sheet();
        List<Row> valued = new ArrayList<>(table.sample());
        valued.removeIf(row -> Double.isNaN(Numbers.parse(row.cell(column), mark)));
        if (valued.isEmpty()) {
            table.whileTrue(row -> {
                if (!Double.isNaN(Numbers.parse(row.cell(column), mark))) {
                    valued.add(row);
                }
                return valued.size() < FIRST_VALUES;
            });
        }
        List<String> unitCells = UNIT_COLUMNS.stream()
                .flatMap(name -> sheet.find(List.of(name)).stream())
                .flatMap(index -> valued.stream().map(row -> row.cell(index)))
                .distinct()
                .toList();
        Heading header = over.map(i -> Heading.of(
                        sheet.heading(column).text() + " " + sheet.heading(i).text()))
                .orElse(sheet.heading(column));
        return of(
                sheet,
                header,
                unitCells,
                valued.stream().map(row -> row.cell(column)).toList(),
                mark);
    }

    /** The unit of a matrix stands in its corner. */
    static ValueColumn ofMatrix(Sheet sheet, Numbers.Mark mark) {
        return of(
                sheet,
                sheet.heading(0),
                List.of(),
                sheet.head().stream().map(row -> row.cell(1)).toList(),
                mark);
    }

    private static ValueColumn of(
            Sheet sheet, Heading header, List<String> unitCells, List<String> cells, Numbers.Mark mark) {
        Stream<String> titles = sheet.titles().stream().map(row -> String.join(" ", row.cells()));
        return new ValueColumn(
                sheet.name(),
                header,
                unitCells,
                Stream.concat(titles, sheet.replacedHeaders().stream()).toList(),
                cells.stream()
                        .map(cell -> Numbers.parse(cell, mark))
                        .filter(Double::isFinite)
                        .toList(),
                cells.stream().anyMatch(cell -> cell.endsWith("%")),
                Operators.of(sheet).perMw());
    }
}
