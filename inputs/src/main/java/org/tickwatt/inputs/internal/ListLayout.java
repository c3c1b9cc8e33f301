package org.tickwatt.inputs.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import org.tickwatt.settings.InputException;

/** A value a row: one column alone, time and value, or a market's export with many columns and nodes. */
final class ListLayout implements Layout {
    private static final int MAX_LABELS = 50;

    private record Filter(int column, String value) {
        boolean accepts(Rows.Row row) {
            String cell = row.cell(column);
            return cell.equalsIgnoreCase(value) || (value.equals("true") && cell.equals("1"));
        }
    }

    private final Sheet sheet;
    private final SeriesOptions options;
    private final TimeColumns times;
    private final int column;
    private final Optional<Integer> over;
    private final List<Filter> filters = new ArrayList<>();

    ListLayout(Sheet sheet, SeriesOptions options) {
        this.sheet = sheet;
        this.options = options;
        times = new TimeColumns(sheet, options);
        Optional<Integer> known = sheet.find(options.quantity().knownColumns().toArray(String[]::new));
        column = options.column().map(sheet::require).or(() -> known).orElseGet(this::onlyCandidate);
        boolean ratio = options.quantity() == Quantity.MILEAGE_RATIO && known.equals(Optional.of(column));
        over = options.over().map(sheet::require).or(() -> ratio ? sheet.find("rega_hourly") : Optional.empty());
        options.where().forEach(where -> filters.add(new Filter(sheet.require(where.column()), where.value())));
        sheet.find("row_is_current").ifPresent(current -> filterUnlessChosen(current, "true"));
        if (sheet.says(column, "ccp", "pcp")) {
            sheet.find("service").ifPresent(service -> filterUnlessChosen(service, "REG"));
        }
    }

    private void filterUnlessChosen(int index, String value) {
        if (filters.stream().noneMatch(filter -> filter.column() == index)) {
            filters.add(new Filter(index, value));
        }
    }

    private int onlyCandidate() {
        List<Integer> numeric = sheet.columns()
                .filter(i -> !times.uses(i) && sheet.kinds().get(i) == Sheet.Kind.NUMBER)
                .boxed()
                .toList();
        List<Integer> candidates = numeric.stream()
                .filter(i -> numeric.size() == 1 || !isRowNumber(i))
                .toList();
        if (candidates.size() == 1) {
            return candidates.get(0);
        }
        List<Integer> others =
                sheet.columns().filter(i -> !times.uses(i)).boxed().toList();
        if (candidates.isEmpty() && others.size() == 1) {
            return others.get(0);
        }
        throw new InputException(sheet.name()
                + (candidates.isEmpty()
                        ? " has no column of numbers."
                        : " has several columns of numbers; set column to one of "
                                + Places.list(
                                        candidates.stream().map(sheet::label).toList())
                                + (sheet.header().width() == 0 && sheet.width() == 2
                                        ? ", or decimal = comma if it has one column with decimal commas."
                                        : ".")));
    }

    /** The index that pandas and R write, or an identifier. */
    private boolean isRowNumber(int index) {
        return sheet.header().width() > 0
                && Sheet.key(sheet.header().cell(index)).matches("|index|step|row|id|ptid|pnodeid|unnamed0");
    }

    @Override
    public Sheet sheet() {
        return sheet;
    }

    @Override
    public Timing timing() {
        return times.timing();
    }

    @Override
    public boolean ending() {
        return times.ending();
    }

    @Override
    public boolean knownMonthFirst() {
        return sheet.find("datetime_beginning_ept", "PTID").isPresent();
    }

    @Override
    public void dates(BiPredicate<Stamp.Day, Long> visitor) {
        if (timing() != Timing.DATED) {
            return;
        }
        try (Sheet.Cursor cursor = sheet.open()) {
            for (Rows.Row row = cursor.next(); row != null; row = cursor.next()) {
                Stamp.Day day = times.stamp(row).map(Stamp::day).orElse(null);

                if (day != null && !visitor.test(day, row.line())) {
                    return;
                }
            }
        }
    }

    @Override
    public void read(boolean dayFirst, Samples samples) {
        List<Integer> columns = over.map(other -> List.of(column, other)).orElse(List.of(column));
        Numbers.Mark mark = Numbers.detect(sheet, columns, options.file().decimal());
        Calendar calendar = times.calendar(dayFirst);
        boolean counted = timing() == Timing.COUNTED;
        long stepMillis = counted ? options.stepWithoutTimesMillis(sheet) : 0;
        Map<Integer, Set<String>> labels = labelColumns();
        if (counted && sheet.header().line() > 1) {
            samples.warn(sheet.name() + ":" + sheet.header().line()
                    + ": this row is taken for the header, and the values start below it");
        }
        if (counted
                && options.quantity().hourly()
                && sheet.header().width() == 0
                && sheet.width() == 1
                && sheet.head().get(0).cell(0).equals("0")) {
            samples.warn(sheet.name()
                    + ": the 0 in its first row is read as a value; if it is the header that pandas writes, rename it");
        }
        samples.describeNodesWith(
                () -> UnreadTimes.intervals(sheet, times::uses).or(() -> nodes(labels)));
        Rows.Row withoutTime = null;
        long taken = 0;
        long lastLine = sheet.header().line();
        try (Sheet.Cursor cursor = sheet.open()) {
            for (Rows.Row row = cursor.next(); row != null; row = cursor.next()) {
                if (!times.hasTime(row)) {
                    withoutTime = withoutTime == null ? row : withoutTime;
                    continue;
                }
                if (withoutTime != null
                        && !withoutTime.cells().equals(sheet.header().cells())) {
                    throw sheet.error(withoutTime, "this row has no time, though rows before and after it have.");
                }
                withoutTime = null;
                sheet.checkWidth(row);
                if (!accepts(row)) {
                    continue;
                }
                if (counted && filters.isEmpty() && lastLine > 0 && row.line() > lastLine + 1) {
                    samples.skippedEmptyRow(lastLine + 1);
                }
                lastLine = row.line();
                if (!labels.isEmpty()) {
                    note(labels, row);
                }
                add(samples, counted ? samples.nextCounted(stepMillis) : times.millis(row, calendar), row, mark);
                taken++;
            }
        }
        if (withoutTime != null) {
            samples.warn(
                    sheet.name() + ":" + withoutTime.line() + ": the rows from here on have no time, and are left out");
        }
        if (taken == 0) {
            throw noRows();
        }
    }

    private void add(Samples samples, long millis, Rows.Row row, Numbers.Mark mark) {
        String cell = row.cell(column);
        if (millis == Calendar.SKIPPED) {
            if (!Numbers.isMissing(cell)) {
                throw sheet.error(row, "this time does not exist, as the clocks go forward; is the zone right?");
            }
        } else if (over.isEmpty() || Double.isNaN(Numbers.parse(cell, mark))) {
            samples.add(millis, cell, mark, row.line());
        } else {
            double divisor = Numbers.parse(row.cell(over.get()), mark);
            if (divisor == 0 || Double.isNaN(divisor)) {
                String label = Places.quote(sheet.label(over.get()));
                samples.addBad(
                        millis,
                        label + " is " + Places.quote(row.cell(over.get())) + ", so there is no ratio",
                        row.line());
            } else {
                samples.add(millis, Numbers.parse(cell, mark) / divisor, row.line());
            }
        }
    }

    private boolean accepts(Rows.Row row) {
        for (int i = 0; i < filters.size(); i++) {
            if (!filters.get(i).accepts(row)) {
                return false;
            }
        }
        return true;
    }

    private Map<Integer, Set<String>> labelColumns() {
        Map<Integer, Set<String>> labels = new LinkedHashMap<>();
        sheet.columns()
                .filter(i -> i != column && !times.uses(i))
                .filter(i -> sheet.kinds().get(i) == Sheet.Kind.TEXT || sheet.says(i, "id", "ptid", "node", "zone"))
                .boxed()
                .sorted(Comparator.comparing(i -> sheet.kinds().get(i) != Sheet.Kind.TEXT))
                .forEach(i -> labels.put(i, new TreeSet<>()));
        return labels;
    }

    private static void note(Map<Integer, Set<String>> labels, Rows.Row row) {
        labels.forEach((index, seen) -> {
            if (seen.size() < MAX_LABELS) {
                seen.add(row.cell(index));
            }
        });
    }

    private Optional<String> nodes(Map<Integer, Set<String>> labels) {
        return labels.entrySet().stream()
                .filter(label -> label.getValue().size() > 1)
                .findFirst()
                .map(label -> sheet.name() + " holds several series; choose one, as in where { "
                        + Places.quote(sheet.label(label.getKey())) + " = "
                        + Places.quote(label.getValue().iterator().next()) + " }. The choices are "
                        + Places.list(label.getValue()) + ".");
    }

    private InputException noRows() {
        Map<Integer, Set<String>> seen = new LinkedHashMap<>();
        filters.forEach(filter -> seen.put(filter.column(), new TreeSet<>()));
        try (Sheet.Cursor cursor = sheet.open()) {
            for (Rows.Row row = cursor.next(); row != null; row = cursor.next()) {
                note(seen, row);
            }
        }
        StringBuilder choices = new StringBuilder();
        seen.forEach((i, values) -> choices.append("; " + sheet.label(i) + " holds " + Places.list(values)));
        return new InputException(sheet.name() + " has no row with a time" + filterText() + choices + ".");
    }

    private String filterText() {
        StringBuilder text = new StringBuilder();
        filters.forEach(f -> text.append(", where " + sheet.label(f.column()) + " = " + Places.shorten(f.value())));
        return text.toString();
    }

    @Override
    public String describe() {
        return "a value a row; column " + Places.quote(sheet.label(column))
                + over.map(i -> " over " + Places.quote(sheet.label(i))).orElse("") + filterText() + "; "
                + times.describe();
    }
}
