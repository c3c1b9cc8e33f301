package org.tickwatt.inputs.internal.layouts;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.Quantity;
import org.tickwatt.inputs.internal.grid.Flaw;
import org.tickwatt.inputs.internal.grid.Samples;
import org.tickwatt.inputs.internal.notation.DateOrder;
import org.tickwatt.inputs.internal.notation.Day;
import org.tickwatt.inputs.internal.notation.Numbers;
import org.tickwatt.inputs.internal.notation.Stamp;
import org.tickwatt.inputs.internal.options.OperatorHabits;
import org.tickwatt.inputs.internal.options.Operators;
import org.tickwatt.inputs.internal.options.SeriesOptions;
import org.tickwatt.inputs.internal.tables.Cursor;
import org.tickwatt.inputs.internal.tables.Limits;
import org.tickwatt.inputs.internal.tables.Row;
import org.tickwatt.inputs.internal.tables.Sheet;
import org.tickwatt.inputs.internal.time.DateOrderFinder;
import org.tickwatt.inputs.internal.time.Placer;
import org.tickwatt.inputs.internal.time.Times;

/** Times of day down, dates across. */
final class MatrixLayout implements Layout {
    private static final int MAX_BAD_CELLS_KEPT = 10_000;

    @SuppressWarnings("ArrayRecordComponent") // A month holds 1.3 million values.
    private record Line(long line, long millis, double[] values) {}

    private record Cell(long line, int column) {}

    private final Sheet sheet;
    private final SeriesOptions options;
    private final ZoneId zone;

    MatrixLayout(Sheet sheet, SeriesOptions options) {
        this.sheet = sheet;
        this.options = options;
        boolean signal = options.quantity() == Quantity.SIGNAL;
        zone = options.zone()
                .or(() -> signal ? Operators.signalMatrixZone() : Optional.empty())
                .orElseThrow(() -> Placer.noZone(sheet));
        if (options.column().isPresent() || !options.where().isEmpty()) {
            throw sheet.error(sheet.header(), "a matrix of times by dates has no column or rows to choose.");
        }
    }

    static boolean fits(Sheet sheet) {
        return timeOfDay(sheet.head().get(0)).isPresent() && hasDatesAcross(sheet);
    }

    static boolean hasDatesAcross(Sheet sheet) {
        return sheet.header().width() > 1
                && IntStream.range(1, sheet.header().width())
                        .allMatch(column -> day(sheet, column).isPresent());
    }

    private static Optional<Day> day(Sheet sheet, int column) {
        String cell = sheet.header().cell(column);
        return Stamp.parse(cell).or(() -> Stamp.parseNumeric(cell, 1000)).map(Stamp::day);
    }

    private static Optional<Long> timeOfDay(Row row) {
        return Stamp.parse(row.cell(0))
                .filter(stamp -> stamp.day() == null && stamp.millis() <= Stamp.DAY_MILLIS)
                .map(Stamp::millis);
    }

    @Override
    public Sheet sheet() {
        return sheet;
    }

    @Override
    public Times.Timing timing() {
        return Times.Timing.DATED;
    }

    @Override
    public boolean ending() {
        return options.stamps() == SeriesOptions.Stamps.ENDING;
    }

    @Override
    public void dates(BiPredicate<Day, Long> visitor) {
        int column = 1;
        while (column < sheet.header().width()
                && visitor.test(day(sheet, column).orElseThrow(), sheet.header().line())) {
            column++;
        }
    }

    @Override
    public boolean dividesDays() {
        return true;
    }

    /** A matrix has one column of times, and so nothing to weigh. */
    @Override
    public void settle(DateOrder order, Consumer<String> warnings) {}

    @Override
    public void read(DateOrder order, Samples samples) {
        List<Integer> columns =
                IntStream.range(1, sheet.header().width()).boxed().toList();
        Numbers.Mark mark = sheet.decimalMark(columns, options.file().decimal());
        samples.begin(UnitEvidence.ofMatrix(sheet, mark), OperatorHabits.UNKNOWN);
        Map<Cell, String> badCells = new HashMap<>();
        List<Line> lines = lines(mark, badCells);
        Map<Integer, Long> midnights = new HashMap<>();
        columns.forEach(i ->
                midnights.put(i, DateOrderFinder.midnight(day(sheet, i).orElseThrow(), order, sheet, sheet.header())));
        boolean ending = ending();
        for (int column :
                columns.stream().sorted(Comparator.comparing(midnights::get)).toList()) {
            Placer placer =
                    new Placer(sheet.name(), zone, options.skippedHour() == SeriesOptions.SkippedHour.DROP, samples);
            long midnight = Objects.requireNonNull(midnights.get(column));
            for (Line line : lines) {
                double value = line.values()[column - 1];
                Flaw flaw = Double.isNaN(value)
                        ? Flaw.ofCell(badCells.getOrDefault(new Cell(line.line(), column), ""))
                        : null;
                placer.add(midnight + line.millis(), ending, value, flaw, line.line());
            }
            placer.finish();
            samples.mayFlush();
        }
    }

    private List<Line> lines(Numbers.Mark mark, Map<Cell, String> badCells) {
        List<Line> lines = new ArrayList<>();
        int days = sheet.header().width() - 1;
        try (Cursor cursor = sheet.open()) {
            for (Row row = cursor.next(); row != null; row = cursor.next()) {
                sheet.checkWidth(row);
                // Each row costs about eight cells of memory besides its own.
                if ((long) lines.size() * (days + 8) > Limits.MATRIX_CELLS) {
                    throw sheet.error(row, "the matrix passes the limit of a year of 2 s values; split it by months.");
                }
                double[] values = new double[days];
                for (int i = 0; i < days; i++) {
                    values[i] = Numbers.parse(row.cell(i + 1), mark);
                    if (Double.isNaN(values[i]) && !row.cell(i + 1).isEmpty() && badCells.size() < MAX_BAD_CELLS_KEPT) {
                        badCells.put(new Cell(row.line(), i + 1), Places.shorten(row.cell(i + 1)));
                    }
                }
                Optional<Long> millis = timeOfDay(row);
                if (millis.isEmpty()) {
                    throw sheet.error(row, Places.quote(row.cell(0)) + " is not a time of day.");
                }
                lines.add(new Line(row.line(), millis.get(), values));
            }
        }
        int size = lines.size();
        if (size > 2
                && lines.get(size / 2).millis()
                        < lines.get(size / 2 - (size > 3 ? 1 : 0)).millis()) {
            Collections.reverse(lines);
        }
        Line last = lines.get(size - 1);
        if (size > 1 && last.millis() % Stamp.DAY_MILLIS == 0) {
            // Midnight in the last row belongs to the next day, whose first value it repeats.
            lines.remove(size - 1);
            if (ending()) {
                lines.add(new Line(last.line(), Stamp.DAY_MILLIS, last.values()));
            }
        }
        return lines;
    }

    @Override
    public String describe() {
        return "a matrix of times by dates, in " + zone.getId();
    }
}
