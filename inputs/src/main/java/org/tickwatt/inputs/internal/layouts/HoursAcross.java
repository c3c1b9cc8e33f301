package org.tickwatt.inputs.internal.layouts;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.notation.Heading;
import org.tickwatt.inputs.internal.notation.Slot;
import org.tickwatt.inputs.internal.notation.Stamp;
import org.tickwatt.inputs.internal.notation.Term;
import org.tickwatt.inputs.internal.options.SeriesOptions;
import org.tickwatt.inputs.internal.tables.Kind;
import org.tickwatt.inputs.internal.tables.Row;
import org.tickwatt.inputs.internal.tables.Sheet;
import org.tickwatt.settings.InputException;

/** A day a row: its hours, quarters or blocks across the columns, after any labels and before any summaries. */
final class HoursAcross {
    private static final int HOURS = 24;
    private static final int MIN_BLOCKS = 4;
    private static final Set<Integer> PER_HOUR = Set.of(1, 2, 4, 12);

    private final Sheet sheet;
    /** The columns before the first value. */
    private final int labels;
    /** What each value's column is called. */
    private final List<String> slots;

    private HoursAcross(Sheet sheet, int labels, List<String> slots) {
        this.sheet = sheet;
        this.labels = labels;
        this.slots = slots;
    }

    static Optional<Shape> of(Sheet sheet, SeriesOptions options) {
        return (sheet.header().width() > 0 ? headed(sheet) : unheaded(sheet)).map(table -> table.shape(options));
    }

    private static Optional<HoursAcross> headed(Sheet sheet) {
        List<String> header = sheet.header().cells();
        for (int from = 0; from + MIN_BLOCKS <= header.size(); from++) {
            int until = from;
            while (until < header.size() && isSlot(header.get(until), header.get(from))) {
                until++;
            }
            List<String> slots = header.subList(from, until);
            if (slots.size() >= HOURS - 1
                    || (slots.size() >= MIN_BLOCKS && slots.stream().allMatch(HoursAcross::isSpan))) {
                return Optional.of(labelsFirst(sheet, from, until));
            }
        }
        return Optional.empty();
    }

    /** Words and dates after the values are labels too; numbers there are summaries. */
    private static HoursAcross labelsFirst(Sheet sheet, int from, int until) {
        List<String> slots = sheet.header().cells().subList(from, until);
        int[] labels = sheet.columns()
                .filter(i -> i < from || (i >= until && (sheet.kind(i) == Kind.TEXT || sheet.kind(i) == Kind.STAMP)))
                .toArray();
        if (labels.length == from) {
            return new HoursAcross(sheet, from, slots);
        }
        Function<Row, List<String>> moved = row -> IntStream.concat(Arrays.stream(labels), IntStream.range(from, until))
                .mapToObj(row::cell)
                .toList();
        return new HoursAcross(
                sheet.reshaped(moved.apply(sheet.header()), row -> List.of(Row.of(row.line(), moved.apply(row)))),
                labels.length,
                slots);
    }

    /** Columns such as Node1 to Node24 are no hours. */
    private static boolean isSlot(String cell, String first) {
        if (Stamp.parse(cell).filter(stamp -> stamp.day() == null).isPresent()
                || Slot.parse(cell).filter(Slot::isBlock).isPresent()) {
            return true;
        }
        return Slot.parse(cell)
                .map(Slot::prefix)
                .filter(prefix ->
                        prefix.equals(Slot.parse(first).map(Slot::prefix).orElse("")))
                .filter(prefix -> prefix.length() < 2
                        || Heading.of(prefix).says(Term.HOUR, Term.PERIOD, Term.QUARTER, Term.HALF_HOUR))
                .isPresent();
    }

    private static boolean isSpan(String cell) {
        return Slot.parse(cell).filter(Slot::isBlock).isPresent()
                || Stamp.parse(cell).map(Stamp::until).isPresent();
    }

    private static Optional<HoursAcross> unheaded(Sheet sheet) {
        Row first = sheet.head().get(0);
        int labels = 0;
        while (labels < sheet.width()
                && (sheet.kind(labels) == Kind.STAMP
                        || sheet.kind(labels) == Kind.TEXT
                        || first.cell(labels).matches("(19|20)\\d{6}"))) {
            labels++;
        }
        int count = Math.max(first.width(), labels > 0 ? 0 : sheet.width()) - labels;
        int slack = labels > 0 ? 1 : 0;
        boolean timed =
                Stamp.parse(first.cell(0)).filter(stamp -> stamp.millis() > 0).isPresent();
        int from = labels;
        return PER_HOUR.stream()
                .filter(perHour -> !timed && count % perHour == 0 && Math.abs(count / perHour - HOURS) <= slack)
                .findFirst()
                .map(perHour -> new HoursAcross(
                        sheet,
                        from,
                        IntStream.rangeClosed(1, HOURS * perHour)
                                .mapToObj(String::valueOf)
                                .toList()));
    }

    private Shape shape(SeriesOptions options) {
        boolean ownDates = Shape.hasDates(sheet, labels);
        boolean zoned = options.zone().or(options.operatorOf(sheet)::zone).isPresent();
        Optional<String> titleDate = ownDates || options.ignoresTimes() || (labels == 0 && !zoned)
                ? Optional.empty()
                : Shape.titleDate(sheet);
        if (options.ignoresTimes() || (!ownDates && titleDate.isEmpty())) {
            return undated(options);
        }
        boolean open = sheet.header().width() <= labels + slots.size();
        List<String> header = Shape.padded(sheet.header(), labels, "period (across)", "");
        titleDate.ifPresent(date -> header.add("date (title)"));
        Sheet list = sheet.reshaped(header, row -> {
            List<Row> rows = new ArrayList<>();
            boolean summary = ownDates
                    && IntStream.range(0, labels)
                            .noneMatch(i -> row.cell(i).chars().anyMatch(Character::isDigit));
            int count = summary ? 1 : open ? Math.max(slots.size(), row.width() - labels) : slots.size();
            for (int i = 0; i < count; i++) {
                List<String> cells = Shape.padded(row, labels, slot(i, row), row.cell(labels + i));
                titleDate.ifPresent(cells::add);
                rows.add(Row.of(row.line(), cells));
            }
            return rows;
        });
        return new Shape(list, options, Optional.of(labels + 1), "a day a row");
    }

    /** A long day may have more values than the header has numbers. */
    private String slot(int index, Row row) {
        if (index < slots.size()) {
            return slots.get(index);
        }
        int beyond = index - slots.size() + 1;
        return Slot.parse(slots.get(slots.size() - 1))
                .filter(last -> last.last() == Slot.NONE && beyond <= slots.size() / HOURS)
                .map(last -> last.prefix() + (last.number() + beyond))
                .orElseThrow(() -> tooLong(row));
    }

    private InputException tooLong(Row row) {
        return sheet.error(row, "this row has " + (row.width() - labels) + " values, more than its day has periods.");
    }

    /** Each row follows the one before, so the rows must be days and not nodes. */
    private Shape undated(SeriesOptions options) {
        int count = slots.size() == HOURS + 1 ? HOURS : slots.size();
        int[] numbers = slots.stream()
                .flatMap(slot -> Slot.parse(slot).stream())
                .mapToInt(Slot::number)
                .limit(HOURS - 1)
                .toArray();
        boolean inOrder = IntStream.range(1, numbers.length).allMatch(i -> numbers[i] >= numbers[i - 1]);
        if (!inOrder || Stamp.DAY_MILLIS % count != 0 || (sheet.header().width() > 0 && count == HOURS - 1)) {
            throw sheet.error(
                    sheet.header(),
                    "these " + count + " columns make no whole day in order, and the rows have no dates.");
        }
        for (int i = 0; i < labels && options.where().isEmpty() && !options.ignoresTimes(); i++) {
            int label = i;
            if (sheet.kind(i) == Kind.TEXT
                    && sheet.head().stream()
                                    .map(row -> row.cell(label))
                                    .distinct()
                                    .count()
                            > 1) {
                throw new InputException(
                        sheet.name() + " has no dates, and its rows differ in " + Places.quote(sheet.label(i))
                                + ". If they are days in order, set time-column = none; else choose among them with where.");
            }
        }
        Sheet list = sheet.reshaped(Shape.padded(sheet.header(), labels, ""), row -> {
            if (row.width() > Math.max(sheet.header().width(), labels + count)
                    || (slots.size() > count && !row.cell(labels + count).isEmpty())) {
                throw tooLong(row);
            }
            List<Row> rows = new ArrayList<>(count);
            for (int i = 0; i < count; i++) {
                rows.add(new Row(row.line(), Shape.padded(row, labels, blankAsDash(row.cell(labels + i)))));
            }
            return rows;
        });
        return new Shape(
                list, options.inRowOrder(Duration.ofDays(1).dividedBy(count)), Optional.of(labels), "a day a row");
    }

    /** An empty row would be skipped. */
    private static String blankAsDash(String cell) {
        return cell.isEmpty() ? "-" : cell;
    }
}
