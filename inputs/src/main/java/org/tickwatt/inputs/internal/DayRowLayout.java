package org.tickwatt.inputs.internal;

import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** A day a row: 24 hourly values, after a date or alone. */
final class DayRowLayout implements Layout {
    private static final int HOURS = 24;

    private final Sheet sheet;
    private final SeriesOptions options;
    private final Optional<ZoneId> zone;
    private final int first;

    DayRowLayout(Sheet sheet, SeriesOptions options) {
        this.sheet = sheet;
        this.options = options;
        first = isDated(sheet) ? 1 : 0;
        zone = isDated(sheet) ? Optional.of(Calendar.requireZone(options.zone(), sheet)) : Optional.empty();
    }

    static boolean fits(Sheet sheet, SeriesOptions options) {
        int first = isDated(sheet) ? 1 : 0;
        int width = (sheet.header().width() > 0 ? sheet.header() : sheet.head().get(0)).width() - first;
        return options.quantity().hourly()
                && options.column().isEmpty()
                && (width == HOURS || sheet.width() - first == HOURS || (first == 1 && Math.abs(width - HOURS) == 1))
                && IntStream.range(first, sheet.header().width())
                        .allMatch(i -> Sheet.key(sheet.header().cell(i)).matches("(h|he|hr|hour(ending)?)?\\d{1,6}"));
    }

    private static boolean isDated(Sheet sheet) {
        return day(sheet.head().get(0)).isPresent();
    }

    private static Optional<Stamp.Day> day(Rows.Row row) {
        return Stamp.parse(row.cell(0)).filter(stamp -> stamp.millis() <= 0).map(Stamp::day);
    }

    @Override
    public Sheet sheet() {
        return sheet;
    }

    @Override
    public Timing timing() {
        return zone.isPresent() ? Timing.DATED : Timing.COUNTED;
    }

    @Override
    public void dates(BiPredicate<Stamp.Day, Long> visitor) {
        try (Sheet.Cursor cursor = sheet.open()) {
            Rows.Row row = cursor.next();
            while (row != null && day(row).isPresent() && visitor.test(day(row).orElseThrow(), row.line())) {
                row = cursor.next();
            }
        }
    }

    @Override
    public void read(boolean dayFirst, Samples samples) {
        List<Integer> columns = IntStream.range(first, sheet.width()).boxed().toList();
        Numbers.Mark mark = Numbers.detect(sheet, columns, options.file().decimal());
        try (Sheet.Cursor cursor = sheet.open()) {
            for (Rows.Row row = cursor.next(); row != null; row = cursor.next()) {
                if (zone.isPresent()) {
                    readDated(row, new Calendar(zone.get(), dayFirst), mark, samples);
                } else if (row.line() != sheet.head().get(0).line() || !numbersTheHours(row)) {
                    requireAtMost(HOURS, row);
                    for (int hour = 0; hour < HOURS; hour++) {
                        samples.add(samples.nextCounted(Stamp.HOUR_MILLIS), row.cell(hour), mark, row.line());
                    }
                } else {
                    samples.warn(
                            sheet.name() + ":" + row.line() + ": this row counts the hours, and is taken for a header");
                }
            }
        }
    }

    private static boolean numbersTheHours(Rows.Row row) {
        int offset = row.cell(0).equals("0") ? 0 : 1;
        return IntStream.range(0, HOURS).allMatch(i -> row.cell(i).equals(String.valueOf(i + offset)));
    }

    private void readDated(Rows.Row row, Calendar calendar, Numbers.Mark mark, Samples samples) {
        Stamp.Day day = day(row).orElseThrow(() -> sheet.error(row, Places.quote(row.cell(0)) + " is not a date."));
        long midnight = calendar.midnight(day, sheet, row);
        long start = calendar.utcOfEnd(midnight);
        int hours = (int) ((calendar.utcOfEnd(midnight + Stamp.DAY_MILLIS) - start) / Stamp.HOUR_MILLIS);
        List<String> filled =
                row.cells().stream().skip(1).filter(cell -> !cell.isEmpty()).toList();
        if (filled.size() == hours && row.width() - 1 <= Math.max(hours, HOURS)) {
            for (int hour = 0; hour < hours; hour++) {
                samples.add(start + hour * Stamp.HOUR_MILLIS, filled.get(hour), mark, row.line());
            }
            return;
        }
        requireAtMost(HOURS + 1, row);
        for (int hour = 0; hour < HOURS; hour++) {
            long millis = calendar.utc(midnight + hour * Stamp.HOUR_MILLIS);
            if (millis != Calendar.SKIPPED) {
                samples.add(millis, row.cell(hour + 1), mark, row.line());
            } else if (!Numbers.isMissing(row.cell(hour + 1))) {
                throw sheet.error(
                        row, "this day has " + hours + " hours, but " + filled.size() + " values; is the zone right?");
            }
        }
    }

    private void requireAtMost(int cells, Rows.Row row) {
        if (row.width() > cells) {
            throw sheet.error(row, "this row has " + (row.width() - first) + " values, more than its day has hours.");
        }
    }

    @Override
    public String describe() {
        return "a day a row, " + zone.map(id -> "in " + id.getId()).orElse("without dates");
    }
}
