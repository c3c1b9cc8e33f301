package org.tickwatt.inputs.internal.layouts;

import com.typesafe.config.ConfigUtil;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.notation.Numbers;
import org.tickwatt.inputs.internal.notation.Slot;
import org.tickwatt.inputs.internal.notation.Stamp;
import org.tickwatt.inputs.internal.notation.Term;
import org.tickwatt.inputs.internal.tables.Kind;
import org.tickwatt.inputs.internal.tables.Row;
import org.tickwatt.inputs.internal.tables.Selection;
import org.tickwatt.inputs.internal.tables.Sheet;
import org.tickwatt.inputs.internal.time.Times;

/**
 * Finds how to choose one series from a list that has several values for a time. It works on the rows of such a time,
 * so it offers only columns that do tell them apart, and as many as leave one value.
 */
final class SeriesChoice {
    private static final int MAX_TIMES = 200_000;
    private static final int MAX_ROWS = 20_000;

    private final ListColumns columns;
    private final Sheet sheet;
    private final Times times;

    SeriesChoice(ListColumns columns) {
        this.columns = columns;
        sheet = columns.tables().get(0).sheet();
        times = columns.times();
    }

    Optional<String> message() {
        List<Row> rows = rowsOfAClash();
        Map<Integer, String> example = new LinkedHashMap<>();
        List<String> choices = new ArrayList<>();
        boolean counts = false;
        while (values(rows) > 1) {
            List<Row> left = rows;
            Optional<Integer> best = sheet.columns()
                    .filter(i -> isLabel(i, left) && groups(i, left).size() > 1)
                    .boxed()
                    .min(Comparator.<Integer>comparingInt(this::rank).thenComparingLong(i -> mostValues(i, left)));
            if (best.isEmpty()) {
                break;
            }
            Map<String, List<Row>> groups = groups(best.get(), rows);
            counts |= example.isEmpty() && rank(best.get()) > 1 && !times.uses(best.get());
            if (Stamp.resembles(groups.keySet().iterator().next())
                    || sheet.heading(best.get()).has("second", "seconds", "sec")) {
                return Optional.of(
                        sheet.name() + " has several values for one time, and column "
                                + Places.quote(sheet.label(best.get()))
                                + " seems to hold times, in a form that is not read. Give each row its own time, as 2016-01-31 13:15.");
            }
            String label = commonest(best.get(), groups.keySet());
            example.put(best.get(), label);
            choices.add(
                    Places.quote(sheet.label(best.get())) + " holds " + Places.list(new TreeSet<>(groups.keySet())));
            rows = Objects.requireNonNull(groups.get(label));
        }
        if (example.isEmpty() || !recurs(example)) {
            return Optional.empty();
        }
        String where = example.entrySet().stream()
                .map(pair ->
                        Places.quote(sheet.address(pair.getKey())) + " = " + ConfigUtil.quoteString(pair.getValue()))
                .collect(Collectors.joining(", ", "where { ", " }"));
        if (!counts || times.timing() != Times.Timing.DATED) {
            return Optional.of(sheet.name() + " holds several series; choose one, as in " + where + ". "
                    + String.join(", and ", choices) + ".");
        }
        int counter = example.keySet().iterator().next();
        return Optional.of(sheet.name() + " has several values for one time, and " + choices.get(0)
                + ". If these number periods, set time-column = ["
                + Places.list(Stream.concat(times.columns().stream(), Stream.of(counter))
                        .map(sheet::address)
                        .toList())
                + "]; if they name series, choose one, as in " + where + ".");
    }

    /** All rows with a value for the first time that has two, in rows that some label tells apart. */
    private List<Row> rowsOfAClash() {
        Map<String, Row> firsts = new HashMap<>();
        List<String> clash = new ArrayList<>();
        whileValued((key, row) -> {
            Row first = firsts.size() < MAX_TIMES ? firsts.putIfAbsent(key, row) : firsts.get(key);
            List<Row> both = first == null ? List.of() : List.of(first, row);
            if (values(both) > 1
                    && sheet.columns()
                            .anyMatch(i -> isLabel(i, both) && groups(i, both).size() > 1)) {
                clash.add(key);
            }
            return clash.isEmpty();
        });
        List<Row> rows = new ArrayList<>();
        whileValued((key, row) -> {
            if (clash.contains(key)) {
                rows.add(row);
            }
            return !clash.isEmpty() && rows.size() < MAX_ROWS;
        });
        return rows;
    }

    private void whileValued(BiPredicate<String, Row> visitor) {
        for (Selection table : columns.tables()) {
            if (!table.whileTrue(row -> Numbers.isMissing(row.cell(columns.column()))
                    || times.key(row).map(key -> visitor.test(key, row)).orElse(true))) {
                return;
            }
        }
    }

    /** The first of those that most rows have, since a series with few would leave gaps. */
    private String commonest(int column, Set<String> labels) {
        Map<String, Long> counts = new LinkedHashMap<>();
        labels.forEach(label -> counts.put(label, 0L));
        whileValued((key, row) -> {
            counts.computeIfPresent(label(column, row), (label, count) -> count + 1);
            return true;
        });
        return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    /** A row's own number or remark tells rows apart too, but chooses no series. */
    private boolean recurs(Map<Integer, String> example) {
        Set<String> all = new HashSet<>();
        Set<String> chosen = new HashSet<>();
        whileValued((key, row) -> {
            all.add(key);
            if (example.entrySet().stream()
                    .allMatch(pair -> label(pair.getKey(), row).equalsIgnoreCase(pair.getValue()))) {
                chosen.add(key);
            }
            return all.size() < MAX_TIMES;
        });
        return chosen.size() > 1 || all.size() == 1;
    }

    private long values(List<Row> rows) {
        return rows.stream().map(row -> row.cell(columns.column())).distinct().count();
    }

    private long mostValues(int column, List<Row> rows) {
        return groups(column, rows).values().stream()
                .mapToLong(this::values)
                .max()
                .orElse(0);
    }

    /** Words name series more surely than numbers do, and other values not at all. */
    private int rank(int column) {
        return sheet.kind(column) == Kind.TEXT ? 0 : sheet.heading(column).says(Term.LABEL) ? 1 : 2;
    }

    private boolean isLabel(int column, List<Row> rows) {
        if (column == columns.column() || columns.over().equals(Optional.of(column))) {
            return false;
        }
        return sheet.kind(column) != Kind.NUMBER
                || sheet.heading(column).says(Term.LABEL)
                || (!sheet.heading(column).says(Term.VALUE)
                        && rows.stream().allMatch(row -> row.cell(column).matches("\\d*")));
    }

    /** In a time column, only the name before the time, as in POS_00_04. */
    private String label(int column, Row row) {
        return times.columns().contains(column)
                ? Slot.parse(row.cell(column)).map(Slot::prefix).orElse("")
                : row.cell(column);
    }

    private Map<String, List<Row>> groups(int column, List<Row> rows) {
        return rows.stream()
                .collect(Collectors.groupingBy(row -> label(column, row), LinkedHashMap::new, Collectors.toList()));
    }
}
