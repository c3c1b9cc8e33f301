package org.tickwatt.cells.internal.lab;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.Table;
import org.tickwatt.inputs.internal.Unit;
import org.tickwatt.inputs.internal.WallClock;

/**
 * The time of a profile's rows: a count, a span such as 1d 02:30:00, or the wall clock.
 *
 * @param seconds to be asked once for each row, in order
 */
public record Times(String label, ToDoubleFunction<Table.Row> seconds) {
    private static final Pattern SPAN = Pattern.compile(
            ":?(?:(?<d>\\d{1,4})(?: ?d(?:ays?)?,? *|[:.-]))?(?<h>\\d{1,5}):(?<m>[0-5]\\d):(?<s>[0-5]\\d(?:[.,]\\d+)?)");

    /** A wall clock that counts whole seconds shows a unit only over some of them. */
    private static final long MIN_EVIDENCE_MILLIS = 10_000;

    public static Times of(Table table, int index) {
        String label = Places.quote(table.label(index));
        String first = table.firstTexts(index).get(0);
        if (SPAN.matcher(first).matches()) {
            return new Times(label, row -> span(row, index, label));
        }
        if (WallClock.isReading(first)) {
            return new Times(label + " (a wall clock)", new Elapsed(index, label, first));
        }
        Column count = Measure.TIME.column(table, index);
        Optional<Unit> shown = count.stated() ? Optional.empty() : shownByWallClock(table, index);
        return shown.map(unit -> new Times(
                        label + " (in " + unit.name().toLowerCase(Locale.ROOT) + "s, as the wall clock shows)",
                        row -> unit.size() * row.number(index)))
                .orElse(new Times(count.label(), count::of));
    }

    static boolean isClock(Table table, int index) {
        String first = table.firstTexts(index).get(0);
        return SPAN.matcher(first).matches() || WallClock.isReading(first);
    }

    /** Arbin writes it as a number. */
    static boolean isWallClock(Table table, int index) {
        return Measure.says(table, index, "date|datetime|timestamp|dpt|unix|epoch|absolute")
                || WallClock.isReading(table.firstTexts(index).get(0));
    }

    private static double span(Table.Row row, int index, String label) {
        Matcher span = SPAN.matcher(row.text(index));
        if (!span.matches()) {
            throw row.error(Places.quote(row.text(index)) + " in column " + label + " is not a time such as 26:30:00.");
        }
        return 86_400.0 * (span.group("d") == null ? 0 : Integer.parseInt(span.group("d")))
                + 3600.0 * Integer.parseInt(span.group("h"))
                + 60 * Integer.parseInt(span.group("m"))
                + Double.parseDouble(span.group("s").replace(',', '.'));
    }

    /** Maccor's TestTime may be in minutes, and does not say. Empty if it is in seconds, or nothing shows its unit. */
    private static Optional<Unit> shownByWallClock(Table table, int index) {
        double[] counts = table.firstNumbers(index);
        double counted = counts[counts.length - 1] - counts[0];
        return IntStream.range(0, table.width())
                .mapToObj(table::firstTexts)
                .flatMap(cells -> millisOver(cells).stream())
                .filter(millis -> millis >= MIN_EVIDENCE_MILLIS)
                .flatMap(millis -> Stream.of(Unit.MILLISECOND, Unit.MINUTE, Unit.HOUR, Unit.DAY)
                        .filter(unit -> Math.abs(1000 * counted * unit.size() / (double) millis - 1) < 0.2))
                .findFirst();
    }

    private static Optional<Long> millisOver(List<String> cells) {
        return WallClock.millisBetween(cells.get(0), cells.get(cells.size() - 1));
    }

    /** Adds up from row to row, since only neighbouring dates show which is the day and which the month. */
    private static final class Elapsed implements ToDoubleFunction<Table.Row> {
        private final int index;
        private final String label;
        private String last;
        private long millis;

        Elapsed(int index, String label, String first) {
            this.index = index;
            this.label = label;
            last = first;
        }

        @Override
        public double applyAsDouble(Table.Row row) {
            String cell = row.text(index);
            millis += WallClock.millisBetween(last, cell)
                    .orElseThrow(() -> row.error(Places.quote(cell) + " in column " + label
                            + " is not a time such as 2016-01-31 13:00:00."));
            last = cell;
            return (double) millis / 1000;
        }
    }
}
