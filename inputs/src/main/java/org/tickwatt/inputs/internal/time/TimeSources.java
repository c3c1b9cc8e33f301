package org.tickwatt.inputs.internal.time;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tickwatt.inputs.internal.notation.Slot;
import org.tickwatt.inputs.internal.notation.Stamp;
import org.tickwatt.inputs.internal.notation.Term;
import org.tickwatt.inputs.internal.notation.Zones;
import org.tickwatt.inputs.internal.options.SeriesOptions;
import org.tickwatt.inputs.internal.tables.Kind;
import org.tickwatt.inputs.internal.tables.Row;
import org.tickwatt.inputs.internal.tables.Selection;
import org.tickwatt.inputs.internal.tables.Sheet;
import org.tickwatt.inputs.internal.time.TimeColumn.Role;
import org.tickwatt.settings.InputException;

/**
 * All the ways in which a table dates its rows.
 *
 * @param chosen the one from which the times are taken
 * @param others are evidence about it
 * @param numbers are evidence too, with a date of their own or without
 * @param flags may mark the repeated hour
 * @param sample rows to which the chosen one gives a time
 */
record TimeSources(
        TimeSource chosen,
        List<TimeSource> others,
        List<TimeColumn> numbers,
        List<TimeColumn> flags,
        List<Row> sample) {
    private static final int SAMPLE_ROWS = 600;
    private static final int MIN_COUNTED = 20;
    private static final int MIN_COUNTED_AFTER_A_NAME = 90;

    /** Empty if the table has no dates. */
    static Optional<TimeSources> find(List<Selection> tables, SeriesOptions options, int valueColumn) {
        Sheet sheet = tables.get(0).sheet();
        // A row of totals has numbers in every column, but no date.
        int dates = sheet.columns()
                .filter(i -> sheet.kind(i) == Kind.STAMP)
                .findFirst()
                .orElse(sheet.kind(0) == Kind.NUMBER ? 0 : -1);
        List<Row> rows = tables.stream()
                .flatMap(table -> table.sample().stream())
                .filter(row -> dates < 0 || row.cell(dates).chars().anyMatch(Character::isDigit))
                .limit(SAMPLE_ROWS)
                .toList();
        List<Integer> named = options.timeColumns().stream().map(sheet::require).toList();
        Roles roles = new Roles(sheet, rows);
        List<TimeColumn> columns = new ArrayList<>(roles.unheadedDate());
        Set<Integer> taken = columns.stream().map(TimeColumn::index).collect(Collectors.toSet());
        sheet.columns()
                .filter(i -> i != valueColumn && !taken.contains(i))
                .forEach(i -> roles.of(i, named.contains(i)).ifPresent(columns::add));
        List<TimeSource> all = assemble(columns, rows, named);
        List<TimeSource> allowed = all.stream()
                .filter(source -> source.columns().containsAll(named))
                .toList();
        if (allowed.isEmpty() && named.size() > 1) {
            throw new InputException(sheet.name() + " has no times in the columns of time-column; list a date, then a"
                    + " time or a period's number, and then perhaps the number of a part of the hour.");
        }
        if (allowed.isEmpty()) {
            return Optional.empty();
        }
        TimeSource chosen = allowed.size() == 1 ? allowed.get(0) : Preference.among(allowed, rows, options);
        return Optional.of(new TimeSources(
                chosen,
                all.stream().filter(source -> !source.equals(chosen)).toList(),
                columns.stream()
                        .filter(column -> !chosen.columns().contains(column.index()))
                        .filter(column -> column.role() == Role.NUMBER
                                || all.stream()
                                        .anyMatch(other -> other.isNumbered()
                                                && other.main().equals(column)))
                        .toList(),
                withRole(columns, Role.FLAG),
                rows.stream().filter(row -> chosen.stamp(row).isPresent()).toList()));
    }

    private static List<TimeColumn> withRole(List<TimeColumn> columns, Role role) {
        return columns.stream().filter(column -> column.role() == role).toList();
    }

    private static List<TimeSource> assemble(List<TimeColumn> columns, List<Row> rows, List<Integer> named) {
        List<List<TimeColumn>> dates = new ArrayList<>();
        withRole(columns, Role.DATE).forEach(date -> dates.add(List.of(date)));
        List<TimeColumn> split = Stream.of(Role.YEAR, Role.MONTH, Role.DAY)
                .flatMap(role -> withRole(columns, role).stream().limit(1))
                .toList();
        if (split.size() == 3) {
            dates.add(split);
        }
        List<TimeColumn> offsets = withRole(columns, Role.OFFSET);
        List<TimeSource> found = new ArrayList<>();
        for (TimeColumn column : columns) {
            Optional<TimeColumn> offset = offsets.stream()
                    .filter(other -> other.index() > column.index())
                    .findFirst()
                    .or(() -> offsets.stream().findFirst())
                    .filter(other -> !Zones.isUtc(column.heading()));
            if (column.role() == Role.STAMP) {
                found.add(new TimeSource(List.of(column), Optional.empty(), Optional.empty(), offset));
            } else if (!dates.isEmpty()
                    && EnumSet.of(Role.CLOCK, Role.NUMBER, Role.COUNTER).contains(column.role())) {
                TimeSource source =
                        new TimeSource(dateOf(column, dates, named), Optional.of(column), Optional.empty(), offset);
                if (column.role() != Role.COUNTER || countsPeriods(source, rows)) {
                    found.add(source);
                }
            }
        }
        List<TimeColumn> numbers = withRole(columns, Role.NUMBER);
        found.replaceAll(source -> source.with(
                numbers.stream().filter(part -> divides(part, source, rows)).findFirst()));
        List<TimeColumn> parts =
                found.stream().flatMap(source -> source.part().stream()).toList();
        found.removeIf(source -> parts.contains(source.main())
                || (source.isNumbered() && !named.contains(source.main().index()) && !tellsRowsApart(source, rows)));
        for (List<TimeColumn> date : dates) {
            if (found.stream().noneMatch(source -> source.date().equals(date))) {
                found.add(new TimeSource(
                        date,
                        Optional.empty(),
                        Optional.empty(),
                        offsets.stream().findFirst()));
            }
        }
        found.sort(Comparator.comparingInt(source -> source.date().get(0).index()));
        return found;
    }

    /** The date that the user named; else one whose header marks the same side, as "End date" for "End time"; else the first. */
    private static List<TimeColumn> dateOf(TimeColumn time, List<List<TimeColumn>> dates, List<Integer> named) {
        return Collections.min(
                dates,
                Comparator.<List<TimeColumn>, Boolean>comparing(
                                date -> !named.contains(date.get(0).index()))
                        .thenComparing(date -> Zones.isUtc(date.get(0).heading()) != Zones.isUtc(time.heading()))
                        .thenComparing(date ->
                                time.role() != Role.CLOCK || !date.get(0).side().equals(time.side()))
                        .thenComparing(date -> date.get(0).side().equals(Optional.of(Side.END))));
    }

    /** The numbers of a column, for each value of some others. */
    private static Collection<Set<Integer>> numbersBy(TimeSource others, TimeColumn column, List<Row> rows) {
        Map<String, Set<Integer>> numbers = new HashMap<>();
        Function<Row, String> cells = others.cells();
        for (Row row : rows) {
            column.slot(row)
                    .ifPresent(slot -> numbers.computeIfAbsent(cells.apply(row), key -> new HashSet<>())
                            .add(slot.number()));
        }
        return numbers.values();
    }

    /** Whether the numbers start again in each group. */
    private static boolean recur(Collection<Set<Integer>> groups, Set<Integer> all) {
        return groups.size() == 1 || groups.stream().mapToInt(Set::size).sum() > all.size();
    }

    /** In any language: so many numbers, with none left out and starting again each day, count its periods. */
    private static boolean countsPeriods(TimeSource source, List<Row> rows) {
        NavigableSet<Integer> all = source.main().numbers(rows);
        boolean prefixed = rows.stream()
                .anyMatch(row ->
                        !source.main().slot(row).map(Slot::prefix).orElse("").isEmpty());
        return all.size() >= (prefixed ? MIN_COUNTED_AFTER_A_NAME : MIN_COUNTED)
                && all.first() <= 1
                && 4 * all.size() > 3 * all.last()
                && recur(numbersBy(source.days(), source.main(), rows), all)
                && tellsRowsApart(source, rows);
    }

    /** The quarter of the year, say, is the same all day. */
    private static boolean tellsRowsApart(TimeSource source, List<Row> rows) {
        return !source.main().heading().says(Term.MINUTE)
                && (source.main().namesHours()
                        || numbersBy(source.days(), source.main(), rows).stream()
                                .anyMatch(day -> day.size() > 1));
    }

    /** Whether a column numbers the parts of the hours that a source gives. */
    private static boolean divides(TimeColumn part, TimeSource hours, List<Row> rows) {
        if (part.equals(hours.main())
                || part.namesHours()
                || hours.main().heading().says(Term.QUARTER, Term.HALF_HOUR, Term.MINUTE)) {
            return false;
        }
        NavigableSet<Integer> all = part.numbers(rows);
        if (all.size() < 2 || all.last() > (Parts.areMinutes(part, all) ? 60 : 12)) {
            return false;
        }
        boolean hourly = hours.isNumbered()
                ? hours.main().numbers(rows).last() <= 25
                        && (hours.main().namesHours() || hours.main().index() < part.index())
                : rows.stream()
                        .flatMap(row -> hours.stamp(row).stream())
                        .allMatch(stamp -> stamp.millis() % Stamp.HOUR_MILLIS == 0);
        Collection<Set<Integer>> groups = hourly ? numbersBy(hours, part, rows) : List.of();
        return groups.stream().anyMatch(group -> group.size() > 1) && recur(groups, all);
    }

    boolean use(int column) {
        return Stream.concat(Stream.of(chosen), others.stream())
                        .anyMatch(source -> source.columns().contains(column)
                                || source.offset()
                                        .filter(offset -> offset.index() == column)
                                        .isPresent())
                || numbers.stream()
                        .anyMatch(number -> number.index() == column
                                && number.namesHours()
                                && number.numbers(sample).size() > 1)
                || flags.stream()
                        .anyMatch(
                                flag -> flag.index() == column && flag.heading().says(Term.REPEATED));
    }
}
