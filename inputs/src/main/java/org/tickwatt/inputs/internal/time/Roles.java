package org.tickwatt.inputs.internal.time;

import java.math.BigInteger;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tickwatt.inputs.internal.notation.Heading;
import org.tickwatt.inputs.internal.notation.Slot;
import org.tickwatt.inputs.internal.notation.Stamp;
import org.tickwatt.inputs.internal.notation.Term;
import org.tickwatt.inputs.internal.notation.Zones;
import org.tickwatt.inputs.internal.tables.Kind;
import org.tickwatt.inputs.internal.tables.Row;
import org.tickwatt.inputs.internal.tables.Sheet;
import org.tickwatt.inputs.internal.time.TimeColumn.Form;
import org.tickwatt.inputs.internal.time.TimeColumn.Role;

/** Finds, from a sample of rows, what each column of a table says about time. */
final class Roles {
    private static final Pattern TIME_WORD = Pattern.compile(
            "t|time|timestamp|datetime|date|he|hour|hours|minutes?|seconds?|s|secs?|elapsed|epoch|unix");
    private static final Set<String> FLAGS = Set.of("y", "n", "yes", "no", "true", "false", "ja", "nein", "oui", "non");
    private static final int MAX_NUMBER = 25 * 60;

    private final Sheet sheet;
    private final List<Row> rows;

    Roles(Sheet sheet, List<Row> rows) {
        this.sheet = sheet;
        this.rows = rows;
    }

    /** Whether the header calls the column a time, though its cells may be bare numbers. */
    static boolean isTimeName(Heading heading) {
        return !heading.words().isEmpty()
                && TIME_WORD.matcher(heading.words().get(0)).matches()
                && !heading.has("zone");
    }

    static boolean countsSeconds(Heading heading) {
        return heading.has("s", "sec", "secs", "second", "seconds", "elapsed");
    }

    /** @param named whether the user has named it as a time column */
    Optional<TimeColumn> of(int index, boolean named) {
        Heading heading = sheet.heading(index);
        if (!named && sheet.kind(index) == Kind.NUMBER && heading.says(Term.VALUE) && !isTimeName(heading)) {
            return Optional.empty();
        }
        Set<String> distinct = new LinkedHashSet<>();
        for (Row row : rows) {
            distinct.add(row.cell(index));
        }
        distinct.remove("");
        List<String> cells = List.copyOf(distinct);
        if (cells.isEmpty() || (!named && heading.says(Term.PUBLISHED))) {
            return Optional.empty();
        }
        Column column = new Column(index, heading, cells, named);
        return column.offset()
                .or(column::stamps)
                .or(column::serials)
                .or(column::flag)
                .or(column::numbers);
    }

    /** Three columns without a header that hold a year, a month and a day. */
    List<TimeColumn> unheadedDate() {
        for (int first = 0; sheet.header().width() == 0 && first + 4 < sheet.width(); first++) {
            int at = first;
            if (most(
                    rows,
                    row -> (row.cell(at) + " " + row.cell(at + 1) + " " + row.cell(at + 2))
                            .matches("(19|20)\\d\\d (0?\\d|1[012]) [0-3]?\\d"))) {
                List<Role> roles = List.of(Role.YEAR, Role.MONTH, Role.DAY);
                return IntStream.range(0, 3)
                        .mapToObj(i -> new TimeColumn(at + i, sheet.heading(at + i), roles.get(i), Form.TEXT))
                        .toList();
            }
        }
        return List.of();
    }

    /** Allows for a trailer or a mistyped row. */
    static <T> boolean most(Collection<T> items, Predicate<T> test) {
        int failures = 0;
        for (T item : items) {
            if (!test.test(item) && 4 * ++failures > items.size()) {
                return false;
            }
        }
        return !items.isEmpty();
    }

    private final class Column {
        private final int index;
        private final Heading heading;
        /** Each once. */
        private final List<String> cells;

        private final boolean named;

        Column(int index, Heading heading, List<String> cells, boolean named) {
            this.index = index;
            this.heading = heading;
            this.cells = cells;
            this.named = named;
        }

        private Optional<TimeColumn> as(Role role, Form form) {
            return Optional.of(new TimeColumn(index, heading, role, form));
        }

        private <T> List<T> parsed(Function<String, Optional<T>> parser) {
            Map<String, Optional<T>> known = new LinkedHashMap<>();
            boolean usual = most(
                    rows,
                    row -> row.cell(index).isEmpty()
                            || known.computeIfAbsent(row.cell(index), parser).isPresent());
            return usual ? known.values().stream().flatMap(Optional::stream).toList() : List.of();
        }

        Optional<TimeColumn> offset() {
            boolean says = heading.says(Term.TIME_ZONE) || (heading.has("zone") && heading.says(Term.TIME, Term.HOUR));
            return says && Zones.offset(cells.get(0)).isPresent() ? as(Role.OFFSET, Form.TEXT) : Optional.empty();
        }

        Optional<TimeColumn> flag() {
            boolean flags = cells.size() <= 3
                    && (heading.says(Term.REPEATED, Term.TIME_ZONE)
                            || cells.stream()
                                    .allMatch(cell ->
                                            FLAGS.contains(cell.toLowerCase(Locale.ROOT)) || Zones.isName(cell)));
            return flags ? as(Role.FLAG, Form.TEXT) : Optional.empty();
        }

        Optional<TimeColumn> stamps() {
            if (sheet.kind(index) == Kind.NUMBER) {
                return Optional.empty();
            }
            if (isDashedInterval()) {
                return as(Role.STAMP, Form.DASHED_INTERVAL);
            }
            List<Stamp> stamps = sheet.kind(index) == Kind.STAMP
                    ? cells.stream().flatMap(cell -> Stamp.parse(cell).stream()).toList()
                    : List.of();
            if (stamps.isEmpty()) {
                return Optional.empty();
            }
            if (stamps.stream().anyMatch(stamp -> stamp.day() != null)) {
                return as(dateOrStamp(stamps), Form.TEXT);
            }
            // 01:00 to 24:00 number the hours, and may do so through a day of 23 or 25.
            boolean whole =
                    stamps.stream().allMatch(stamp -> stamp.millis() > 0 && stamp.millis() % Stamp.HOUR_MILLIS == 0);
            List<Slot> slots = whole ? parsed(Slot::parse) : List.of();
            boolean numbers = !slots.isEmpty()
                    && slots.stream().noneMatch(Slot::isBlock)
                    && stride(slots) == 1
                    && (heading.says(Term.END) || slots.stream().anyMatch(slot -> slot.number() >= 24));
            return numbers
                    ? Optional.of(new TimeColumn(index, Heading.of(heading.text() + " hour"), Role.NUMBER, Form.TEXT))
                    : as(Role.CLOCK, Form.TEXT);
        }

        private Role dateOrStamp(List<Stamp> stamps) {
            return stamps.stream().allMatch(stamp -> stamp.millis() <= 0 && stamp.until() == null)
                    ? Role.DATE
                    : Role.STAMP;
        }

        /** What follows the dash keeps its distance from the time, as no offset from UTC does. */
        private boolean isDashedInterval() {
            if (!cells.get(0).matches(".{8,}\\d:\\d\\d-\\d\\d?:\\d\\d")) {
                return false;
            }
            Set<Long> starts = new HashSet<>();
            Set<Long> ends = new HashSet<>();
            for (Stamp stamp : parsed(Stamp::parseInterval)) {
                starts.add(stamp.millis());
                ends.add(Objects.requireNonNullElse(stamp.until(), stamp).millis());
            }
            return ends.size() > 2 && 2 * ends.size() > starts.size();
        }

        Optional<TimeColumn> serials() {
            if (sheet.kind(index) != Kind.NUMBER || sheet.width() == 1) {
                return Optional.empty();
            }
            boolean says = named || isTimeName(heading) || heading.is(Term.TIME) || heading.is(Term.DAY);
            if (!says
                    && (heading.says(Term.LABEL, Term.VALUE)
                            || !cells.get(0).matches("(19|20)\\d{6}(\\d{4}|\\d{6})?"))) {
                return Optional.empty();
            }
            Optional<Stamp> first = Stamp.parseNumeric(cells.get(0), 1);
            if (first.isEmpty() || (countsSeconds(heading) && first.get().offset() == null)) {
                return Optional.empty();
            }
            List<Stamp> stamps = parsed(cell -> Stamp.parseNumeric(cell, 1));
            boolean fine = stamps.size() > 1
                    && Math.abs(stamps.get(1).millis() - stamps.get(0).millis()) % Stamp.DAY_MILLIS < 750
                    && stamps.get(1).millis() != stamps.get(0).millis();
            return stamps.isEmpty() ? Optional.empty() : as(dateOrStamp(stamps), fine ? Form.FINE_SERIAL : Form.SERIAL);
        }

        Optional<TimeColumn> numbers() {
            List<Slot> slots = heading.says(Term.VALUE, Term.LABEL) && !named ? List.of() : parsed(Slot::parse);
            if (slots.isEmpty()) {
                return Optional.empty();
            }
            if (most(slots, Slot::isBlock)) {
                return as(Role.CLOCK, blockForm(slots));
            }
            for (Role role : List.of(Role.YEAR, Role.MONTH, Role.DAY)) {
                if (heading.is(Term.valueOf(role.name()))) {
                    return as(role, Form.TEXT);
                }
            }
            Heading whole = Heading.of(heading.text() + " " + slots.get(0).prefix());
            int max = slots.stream().mapToInt(Slot::number).max().orElseThrow();
            boolean says =
                    whole.says(Term.HOUR, Term.HALF_HOUR, Term.QUARTER, Term.PERIOD, Term.MINUTE) || whole.has("q");
            boolean clock = max >= 100
                    && max <= 2400
                    && stride(slots) % 5 == 0
                    && stride(slots) > 1
                    && slots.stream().allMatch(slot -> slot.number() % 100 < 60);
            if (clock && (says || named || heading.says(Term.TIME)) && !whole.says(Term.MINUTE)) {
                return as(Role.CLOCK, Form.HHMM);
            }
            TimeColumn column = new TimeColumn(index, whole, says || named ? Role.NUMBER : Role.COUNTER, Form.TEXT);
            if (column.namesHours() && stride(slots) > 1 && max <= 24) {
                return as(Role.CLOCK, Form.HOURS);
            }
            int min = slots.stream().mapToInt(Slot::number).min().orElseThrow();
            // Whole prices under a header such as "Hour ahead" are scattered, as numbers of periods are not.
            boolean dense = max <= (whole.says(Term.HOUR) ? 25 : 60) || 2L * stride(slots) * slots.size() > max - min;
            return max <= MAX_NUMBER && (dense || named) ? Optional.of(column) : Optional.empty();
        }

        /** Blocks either share their bounds, as 00-04 and 04-08, or name their own hours, as 1-4 and 5-8. */
        private Form blockForm(List<Slot> slots) {
            Set<Integer> firsts = slots.stream().map(Slot::number).collect(Collectors.toSet());
            boolean shared = slots.stream()
                    .anyMatch(slot ->
                            slot.last() != slot.number() && firsts.contains(slot.last() % 24) && slot.last() < 24);
            if (shared || slots.stream().noneMatch(slot -> firsts.contains(slot.last() + 1))) {
                return Form.HOURS;
            }
            return firsts.contains(0) ? Form.HOURS_FROM_ZERO : Form.HOURS_FROM_ONE;
        }
    }

    /** The greatest common divisor of the differences, where three or more numbers show one; else 1. */
    private static int stride(List<Slot> slots) {
        int[] numbers = slots.stream().mapToInt(Slot::number).distinct().toArray();
        BigInteger stride = BigInteger.ZERO;
        for (int number : numbers) {
            stride = stride.gcd(BigInteger.valueOf(number - numbers[0]));
        }
        return numbers.length < 3 ? 1 : stride.intValue();
    }
}
