package org.tickwatt.inputs.internal.time;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.notation.DateOrder;
import org.tickwatt.inputs.internal.notation.Day;
import org.tickwatt.inputs.internal.notation.Slot;
import org.tickwatt.inputs.internal.notation.Stamp;
import org.tickwatt.inputs.internal.notation.Zones;
import org.tickwatt.inputs.internal.tables.Row;
import org.tickwatt.inputs.internal.tables.Sheet;

/**
 * Columns that together give each row a time. A table may have several sources, which check each other.
 *
 * @param date one column, which may hold the time as well; or the year, the month and the day
 * @param time a clock or a number, beside a bare date
 * @param part numbers the parts of an hour
 * @param offset from UTC
 */
record TimeSource(
        List<TimeColumn> date, Optional<TimeColumn> time, Optional<TimeColumn> part, Optional<TimeColumn> offset) {
    /** The dates alone. */
    TimeSource days() {
        return new TimeSource(date, Optional.empty(), Optional.empty(), Optional.empty());
    }

    /** The column whose header says most about the times. */
    TimeColumn main() {
        return time.orElse(date.get(0));
    }

    boolean isNumbered() {
        return time.isPresent() && time.get().role() != TimeColumn.Role.CLOCK;
    }

    boolean hasTimeOfDay() {
        return time.isPresent() || date.get(0).role() == TimeColumn.Role.STAMP;
    }

    List<Integer> columns() {
        return Stream.of(date.stream(), time.stream(), part.stream())
                .flatMap(columns -> columns.map(TimeColumn::index))
                .toList();
    }

    TimeSource with(Optional<TimeColumn> parts) {
        return new TimeSource(date, time, parts, offset);
    }

    /** Gives a row's cells in these columns, as one text. */
    Function<Row, String> cells() {
        List<Integer> columns = columns();
        return row -> {
            StringBuilder text = new StringBuilder();
            columns.forEach(column -> text.append(row.cell(column)).append('\n'));
            return text.toString();
        };
    }

    long distinct(List<Row> rows) {
        return rows.stream().map(cells()).distinct().count();
    }

    boolean saysUtc() {
        return Zones.isUtc(main().heading()) || Zones.isUtc(date.get(0).heading());
    }

    /** The changing clock that its headers name. */
    Optional<ZoneId> clock() {
        return Zones.clock(main().heading()).or(() -> Zones.clock(date.get(0).heading()));
    }

    /** The date, with the time unless that is a number. Empty if any of it cannot be read. */
    Optional<Stamp> stamp(Row row) {
        Stamp stamp = (date.size() == 1 ? date.get(0).stamp(row) : splitDate(row)).orElse(null);
        if (stamp == null || stamp.day() == null) {
            return Optional.empty();
        }
        Stamp clock = time.isEmpty()
                ? stamp
                : isNumbered() ? Stamp.of(null, 0) : time.get().stamp(row).orElse(null);
        if (clock == null || clock.millis() > Stamp.DAY_MILLIS || (time.isPresent() && clock.day() != null)) {
            return Optional.empty();
        }
        if (time.isEmpty() && offset.isEmpty()) {
            return Optional.of(stamp);
        }
        ZoneOffset found = offset.isEmpty()
                ? clock.offset()
                : Zones.offset(row.cell(offset.get().index())).orElse(null);
        return offset.isPresent() && found == null
                ? Optional.empty()
                : Optional.of(new Stamp(stamp.day(), clock.millis(), found, clock.mark(), clock.until()));
    }

    private Optional<Stamp> splitDate(Row row) {
        int[] numbers = date.stream()
                .flatMap(column -> column.slot(row).stream())
                .mapToInt(Slot::number)
                .toArray();
        return numbers.length < 3
                ? Optional.empty()
                : Optional.of(Stamp.of(new Day(numbers[0], numbers[1], numbers[2], Day.Form.KNOWN), Stamp.NO_TIME));
    }

    /** As the row writes it, in milliseconds from 1970. Empty if it cannot be read, or there is no such date. */
    Optional<Moment> moment(Row row, DateOrder order) {
        return stamp(row)
                .flatMap(stamp -> Objects.requireNonNull(stamp.day())
                        .date(order)
                        .map(day -> new Moment(
                                day.toEpochDay() * Stamp.DAY_MILLIS + Math.max(0, stamp.millis()), stamp.offset())));
    }

    String describe(Sheet sheet) {
        return columns().stream().map(i -> Places.quote(sheet.label(i))).collect(Collectors.joining(" and "));
    }
}
