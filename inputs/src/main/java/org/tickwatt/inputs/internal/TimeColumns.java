package org.tickwatt.inputs.internal;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tickwatt.settings.InputException;

/** Finds the columns of a list that hold its times, and reads them. */
final class TimeColumns {
    private enum Form {
        NONE,
        /** A date, a date and time, or a time of day. */
        STAMP,
        /** A number that stands for a date. */
        NUMERIC_STAMP,
        /** A number of seconds, minutes or hours. */
        COUNT
    }

    private static final int ABSENT = -1;

    private final Sheet sheet;
    private final int column;
    private final Form form;
    private final boolean dated;
    /** The time of day or the hour's number, where the main column has the date alone. */
    private final int clockColumn;

    private final int offsetColumn;
    private final boolean ending;
    private final Optional<ZoneId> zone;
    private final long unitMillis;
    private final boolean numberedHours;

    private long previousOfDay;
    private long wrappedMillis;

    TimeColumns(Sheet sheet, SeriesOptions options) {
        this.sheet = sheet;
        column = options.timeColumn()
                .map(name -> name.equals("none") ? ABSENT : sheet.require(name))
                .orElseGet(() -> choose(sheet, options));
        form = column == ABSENT ? Form.NONE : form(sheet, column);
        Optional<Stamp> first = form == Form.NONE || form == Form.COUNT
                ? Optional.empty()
                : sheet.head().stream()
                        .flatMap(row -> stamp(row).stream())
                        .max(Comparator.comparingLong(Stamp::millis));
        dated = first.map(stamp -> stamp.day() != null).orElse(false);
        clockColumn = dated && first.get().millis() <= 0 ? clockColumn(sheet, column) : ABSENT;
        offsetColumn = sheet.find("Time Zone", "tz", "UTC offset", "offset")
                .filter(i -> Stamp.offset(sheet.head().get(0).cell(i)).isPresent())
                .orElse(ABSENT);
        boolean nyiso = sheet.find("PTID").isPresent();
        int named = clockColumn == ABSENT ? column : clockColumn;
        ending = options.stamps() == SeriesOptions.Stamps.AUTO
                // NYISO stamps its real-time prices by their ends, and its hourly ones by their beginnings.
                ? named != ABSENT && (isEnding(sheet, named) || (nyiso && hasMinutes()))
                : options.stamps() == SeriesOptions.Stamps.ENDING;
        boolean offsets = offsetColumn != ABSENT || first.map(Stamp::offset).isPresent() || clockHasOffset();
        zone = !dated
                ? Optional.empty()
                : zoneInHeader(named)
                        .or(() -> zoneInHeader(column))
                        .filter(found ->
                                found.equals(ZoneOffset.UTC) || options.zone().isEmpty())
                        .or(options::zone)
                        .or(() -> nyiso ? Optional.of(Calendar.EASTERN) : Optional.empty());
        if (dated && !offsets) {
            Calendar.requireZone(zone, sheet);
        }
        unitMillis = form == Form.COUNT ? unitMillis(options) : 0;
        numberedHours = clockColumn != ABSENT
                && (!isClock(sheet, clockColumn)
                        || (sheet.says(clockColumn, "hour", "he", "hourending")
                                && sheet.head().stream()
                                        .allMatch(row -> row.cell(clockColumn).matches("\\d\\d?:00(:00)?"))));
        if (!dated && options.timeColumn().isEmpty()) {
            UnreadTimes.refuse(sheet, this::uses, options);
        }
        if (sheet.head().stream()
                        .flatMap(row -> dated ? stamp(row).map(Stamp::offset).stream() : Stream.empty())
                        .distinct()
                        .count()
                > 3) {
            throw sheet.error(
                    sheet.head().get(0),
                    "the offsets from UTC keep changing; if they are the ends of intervals, write \" - \" before them.");
        }
    }

    private static int choose(Sheet sheet, SeriesOptions options) {
        int value = options.column().map(sheet::require).orElse(ABSENT);
        return sheet.columns()
                .filter(i -> i != value && !sheet.says(i, "modified", "updated", "published", "publish", "created"))
                .filter(i -> sheet.kinds().get(i) == Sheet.Kind.STAMP || (sheet.width() > 1 && isTimeName(sheet, i)))
                .boxed()
                .min(Comparator.<Integer, Boolean>comparing(i -> form(sheet, i) == Form.COUNT)
                        .thenComparing(i -> isClock(sheet, i))
                        .thenComparing(i -> !sheet.says(i, "utc", "gmt"))
                        .thenComparing(i -> isEnding(sheet, i)))
                .orElse(ABSENT);
    }

    private static boolean isTimeName(Sheet sheet, int column) {
        List<String> words = sheet.words(column);
        String known = "t|time|timestamp|datetime|date|he|hour|hours|minutes?|seconds?|s|secs?|elapsed|epoch|unix";
        return sheet.kinds().get(column) != Sheet.Kind.BLANK
                && !words.isEmpty()
                && words.get(0).matches(known)
                && !words.contains("zone");
    }

    private static Form form(Sheet sheet, int column) {
        if (sheet.kinds().get(column) != Sheet.Kind.NUMBER) {
            return Form.STAMP;
        }
        String first = sheet.head().get(0).cell(column);
        boolean seconds = sheet.says(column, "s", "sec", "secs", "second", "seconds", "elapsed");
        return Stamp.parseNumeric(first)
                        .filter(stamp -> !seconds || stamp.offset() != null)
                        .isPresent()
                ? Form.NUMERIC_STAMP
                : Form.COUNT;
    }

    private static boolean isClock(Sheet sheet, int column) {
        return Stamp.parse(sheet.head().get(0).cell(column))
                .filter(stamp -> stamp.day() == null)
                .isPresent();
    }

    private static int clockColumn(Sheet sheet, int dateColumn) {
        return sheet.columns()
                .filter(i -> i != dateColumn && (isClock(sheet, i) || sheet.says(i, "hour", "he", "hr")))
                .findFirst()
                .orElse(ABSENT);
    }

    private static boolean isEnding(Sheet sheet, int column) {
        return sheet.says(column, "end", "ending", "he", "hourending");
    }

    private boolean clockHasOffset() {
        return clockColumn != ABSENT
                && Stamp.parse(sheet.head().get(0).cell(clockColumn))
                        .map(Stamp::offset)
                        .isPresent();
    }

    private boolean hasMinutes() {
        return sheet.head().stream()
                .flatMap(row -> stamp(row).stream())
                .anyMatch(stamp -> stamp.millis() % Stamp.HOUR_MILLIS > 0);
    }

    private Optional<ZoneId> zoneInHeader(int index) {
        if (sheet.says(index, "utc", "gmt") && !sheet.header().cell(index).matches(".*[+-]\\d.*")) {
            return Optional.of(ZoneOffset.UTC);
        }
        return sheet.says(index, "ept") ? Optional.of(Calendar.EASTERN) : Optional.empty();
    }

    private long unitMillis(SeriesOptions options) {
        if (sheet.says(column, "h", "hour", "hours", "he")) {
            return Stamp.HOUR_MILLIS;
        }
        if (sheet.says(column, "min", "minute", "minutes")) {
            return 60_000;
        }
        if (sheet.says(column, "ms")) {
            return 1;
        }
        if (options.quantity().hourly() && !sheet.says(column, "s", "sec", "secs", "second", "seconds")) {
            throw sheet.error(
                    sheet.head().get(0),
                    "the times in column " + Places.quote(sheet.label(column))
                            + " have no unit; head it \"hour\" or \"time_s\", or give dates.");
        }
        return 1000;
    }

    Layout.Timing timing() {
        return dated ? Layout.Timing.DATED : form == Form.NONE ? Layout.Timing.COUNTED : Layout.Timing.ELAPSED;
    }

    /** An hour's number gives its beginning at once, so only times of day leave the shift to the resampler. */
    boolean ending() {
        return ending && !numberedHours;
    }

    boolean uses(int index) {
        return IntStream.of(column, clockColumn, offsetColumn).anyMatch(used -> used == index);
    }

    boolean hasTime(Rows.Row row) {
        return form == Form.NONE || (row.cell(column).chars().anyMatch(Character::isDigit) && !isWords(row));
    }

    private boolean isWords(Rows.Row row) {
        return Character.isLetter(row.cell(column).charAt(0)) && stamp(row).isEmpty();
    }

    Optional<Stamp> stamp(Rows.Row row) {
        return form == Form.NUMERIC_STAMP ? Stamp.parseNumeric(row.cell(column)) : Stamp.parse(row.cell(column));
    }

    Calendar calendar(boolean dayFirst) {
        previousOfDay = 0;
        wrappedMillis = 0;
        return new Calendar(zone.orElse(ZoneOffset.UTC), dayFirst);
    }

    /** In UTC or from the table's own zero, or {@link Calendar#SKIPPED}. */
    long millis(Rows.Row row, Calendar calendar) {
        if (form == Form.COUNT) {
            double count = Numbers.parse(row.cell(column).replace(',', '.'), Numbers.Mark.POINT);
            if (!(Math.abs(count * (double) unitMillis) < 1e14)) {
                throw notATime(row, column);
            }
            return Math.round(count * (double) unitMillis);
        }
        Stamp stamp =
                stamp(row).filter(found -> (found.day() != null) == dated).orElseThrow(() -> notATime(row, column));
        Stamp.Day day = stamp.day();
        if (day == null) {
            long jump = stamp.millis() - previousOfDay;
            wrappedMillis -= Math.abs(jump) > Stamp.DAY_MILLIS / 2 ? Long.signum(jump) * Stamp.DAY_MILLIS : 0;
            previousOfDay = stamp.millis();
            return wrappedMillis + stamp.millis();
        }
        Stamp clock = clockColumn == ABSENT ? stamp : clock(row);
        long local = calendar.midnight(day, sheet, row) + Math.max(0, clock.millis());
        ZoneOffset offset = offsetColumn == ABSENT
                ? clock.offset()
                : Stamp.offset(row.cell(offsetColumn)).orElseThrow(() -> notATime(row, offsetColumn));
        if (offset == null && zone.isEmpty()) {
            Calendar.requireZone(zone, sheet);
        }
        return offset != null
                ? local - Calendar.millis(offset)
                : ending() ? calendar.utcOfEnd(local) : calendar.utc(local);
    }

    private Stamp clock(Rows.Row row) {
        String cell = numberedHours ? row.cell(clockColumn).replaceFirst(":00(:00)?$", "") : row.cell(clockColumn);
        if (!numberedHours || !cell.matches("(?i)(he ?)?\\d{1,2}")) {
            return Stamp.parse(cell)
                    .filter(stamp -> !numberedHours && stamp.day() == null && stamp.millis() <= Stamp.DAY_MILLIS)
                    .orElseThrow(() -> notATime(row, clockColumn));
        }
        int hour = Integer.parseInt(cell.replaceAll("\\D", "")) - (ending ? 1 : 0);
        if (hour < 0 || hour > 23) {
            throw sheet.error(
                    row,
                    "there is no hour " + cell + (ending ? " among hours ending 1 to 24." : " among hours beginning 0")
                            + (ending ? "" : " to 23; set stamps = ending if they are numbered by their ends."));
        }
        return new Stamp(null, hour * Stamp.HOUR_MILLIS, null);
    }

    private InputException notATime(Rows.Row row, int index) {
        return sheet.error(
                row,
                Places.quote(row.cell(index)) + " in column " + Places.quote(sheet.label(index))
                        + " is not a time in a known form, such as 2016-01-31 13:00, or not in that of the other rows.");
    }

    String describe() {
        if (form == Form.NONE) {
            return "no times";
        }
        return "times from " + Places.quote(sheet.label(column))
                + (clockColumn == ABSENT ? "" : " and " + Places.quote(sheet.label(clockColumn)))
                + (!dated
                        ? ", without dates"
                        : offsetColumn != ABSENT || zone.isEmpty()
                                ? " with their offsets"
                                : " in " + zone.get().getId().replaceFirst("^Z$", "UTC"))
                + (ending ? ", marking the ends of intervals" : "");
    }
}
