package org.tickwatt.inputs.internal.layouts;

import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.grid.Flaw;
import org.tickwatt.inputs.internal.grid.Samples;
import org.tickwatt.inputs.internal.notation.DateOrder;
import org.tickwatt.inputs.internal.notation.Day;
import org.tickwatt.inputs.internal.notation.Numbers;
import org.tickwatt.inputs.internal.notation.Stamp;
import org.tickwatt.inputs.internal.options.SeriesOptions;
import org.tickwatt.inputs.internal.tables.Row;
import org.tickwatt.inputs.internal.tables.Selection;
import org.tickwatt.inputs.internal.tables.Sheet;
import org.tickwatt.inputs.internal.time.Times;
import org.tickwatt.settings.InputException;

/** A value a row: one column alone, time and value, or a market's export with many columns and nodes. */
final class ListLayout implements Layout {
    private final Selection table;
    private final Sheet sheet;
    private final ListColumns columns;
    private final Times times;
    private final SeriesOptions options;
    private final String shape;

    private Numbers.Mark mark = Numbers.Mark.AUTO;
    /** The first of the latest rows, none of which has a time. */
    private @Nullable Row withoutTime;

    private long lastLine;
    private boolean warnedOfEmptyRow;
    private boolean anyTaken;

    /** @param shape how the table was arranged, if not as a list */
    ListLayout(Selection table, ListColumns columns, SeriesOptions options, String shape) {
        this.table = table;
        this.columns = columns;
        this.options = options;
        this.shape = shape;
        sheet = table.sheet();
        times = columns.times();
        lastLine = sheet.header().line();
    }

    @Override
    public Sheet sheet() {
        return sheet;
    }

    @Override
    public Times.Timing timing() {
        return times.timing();
    }

    @Override
    public void dates(BiPredicate<Day, Long> visitor) {
        table.whileTrue(
                row -> times.day(row).map(day -> visitor.test(day, row.line())).orElse(true));
    }

    @Override
    public boolean dividesDays() {
        return times.dividesDays();
    }

    @Override
    public void settle(DateOrder order, Consumer<String> warnings) {
        columns.settle(order, warnings);
    }

    @Override
    public boolean ending() {
        return times.ending();
    }

    @Override
    public Optional<String> choice() {
        return columns.choice();
    }

    @Override
    public void read(DateOrder order, Samples samples) {
        int column = columns.column();
        mark = sheet.decimalMark(
                Stream.concat(Stream.of(column), columns.over().stream()).toList(),
                options.file().decimal());
        samples.begin(UnitEvidence.ofList(table, column, columns.over(), mark), options.operatorOf(sheet));
        if (timing() == Times.Timing.COUNTED && shape.isEmpty()) {
            warnOfHeader(samples);
        }
        Times.Sink sink = times.sink(sheet, samples);
        table.forEach(row -> take(row, sink, samples));
        sink.finish();
        if (!anyTaken) {
            throw withoutTime == null ? columns.filters().noRows(sheet) : notATime(withoutTime);
        }
        if (withoutTime != null) {
            samples.warn(
                    sheet.name() + ":" + withoutTime.line() + ": the rows from here on have no time, and are left out");
        }
    }

    /** Without times, nothing else would show that the values are a row out. */
    private void warnOfHeader(Samples samples) {
        if (sheet.header().line() > 1) {
            samples.warn(sheet.name() + ":" + sheet.header().line()
                    + ": this row is taken for the header, and the values start below it");
        }
        if (options.quantity().hourly()
                && sheet.header().width() == 0
                && sheet.width() == 1
                && sheet.head().get(0).cell(0).equals("0")) {
            samples.warn(sheet.name()
                    + ": the 0 in its first row is read as a value; if it is the header that pandas writes, rename it");
        }
    }

    private void take(Row row, Times.Sink sink, Samples samples) {
        String cell = row.cell(columns.column());
        double value = Numbers.parse(cell, mark);
        Flaw flaw = Double.isNaN(value) ? Flaw.ofCell(cell) : null;
        if (flaw == null && columns.over().isPresent()) {
            int over = columns.over().get();
            double divisor = Numbers.parse(row.cell(over), mark);
            value = divisor == 0 ? Double.NaN : value / divisor;
            flaw = Double.isNaN(value)
                    ? Flaw.of(Places.quote(sheet.label(over)) + " is " + Places.quote(row.cell(over))
                            + ", so there is no ratio")
                    : null;
        }
        if (!sink.add(row, value, flaw)) {
            passOver(row, flaw == null);
            return;
        }
        if (withoutTime != null) {
            throw notATime(withoutTime);
        }
        sheet.checkWidth(row);
        anyTaken = true;
        if (lastLine > 0 && row.line() > lastLine + 1 && timing() == Times.Timing.COUNTED) {
            warnOfEmptyRow(samples);
        }
        lastLine = row.line();
    }

    /** A header may come again, and a trailer last; but a value with a mistyped time is not to be lost. */
    private void passOver(Row row, boolean valued) {
        String time = row.cell(times.columns().get(0));
        if (valued
                && !time.isEmpty()
                && Character.isDigit(time.charAt(0))
                && times.columns().stream().allMatch(i -> row.cell(i).chars().anyMatch(Character::isDigit))) {
            throw notATime(withoutTime == null ? row : withoutTime);
        }
        // A day may close with its own summary, as "Base" or "Average" in place of an hour.
        boolean summary = times.columns().size() > 1
                && Stamp.parse(time).isPresent()
                && row.cell(times.columns().get(1)).matches("\\p{L}[\\p{L} .-]*");
        if (withoutTime == null
                && !summary
                && !row.cells().equals(sheet.header().cells())) {
            withoutTime = row;
        }
    }

    private InputException notATime(Row row) {
        List<Integer> written =
                times.columns().stream().filter(i -> !row.cell(i).isEmpty()).toList();
        if (written.isEmpty()) {
            return sheet.error(row, "this row has no time, though rows before and after it have.");
        }
        return sheet.error(
                row,
                written.stream()
                                .map(i -> Places.quote(row.cell(i)) + " in column " + Places.quote(sheet.label(i)))
                                .collect(Collectors.joining(" with "))
                        + " is not a time in a known form, such as 2016-01-31 13:00, or not in that of the other rows.");
    }

    private void warnOfEmptyRow(Samples samples) {
        if (!warnedOfEmptyRow && columns.filters().isEmpty() && shape.isEmpty()) {
            warnedOfEmptyRow = true;
            samples.warn(sheet.name() + ":" + (lastLine + 1)
                    + ": empty rows are skipped in a file without times; write NaN for a missing value");
        }
    }

    @Override
    public String describe() {
        return (shape.isEmpty() ? "a value a row; column " + Places.quote(sheet.label(columns.column())) : shape)
                + columns.over()
                        .map(i -> " over " + Places.quote(sheet.label(i)))
                        .orElse("")
                + columns.filters().describe() + "; " + times.describe();
    }
}
