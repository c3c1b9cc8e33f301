package org.tickwatt.inputs.internal.time;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.grid.Flaw;
import org.tickwatt.inputs.internal.grid.Samples;
import org.tickwatt.inputs.internal.notation.Heading;
import org.tickwatt.inputs.internal.notation.Numbers;
import org.tickwatt.inputs.internal.notation.Stamp;
import org.tickwatt.inputs.internal.notation.Term;
import org.tickwatt.inputs.internal.options.SeriesOptions;
import org.tickwatt.inputs.internal.tables.Kind;
import org.tickwatt.inputs.internal.tables.Row;
import org.tickwatt.inputs.internal.tables.Sheet;
import org.tickwatt.settings.InputException;

/** The times of a table without dates: times of day, a count of seconds or hours, or only the order of its rows. */
final class Undated implements Times {
    private static final int ABSENT = -1;
    private static final long DAY = Stamp.DAY_MILLIS;

    private final Sheet sheet;
    private final SeriesOptions options;
    private final int column;
    /** Of a count; zero for a clock. */
    private final double unitMillis;

    private final boolean ending;

    Undated(Sheet sheet, SeriesOptions options, int valueColumn) {
        this.sheet = sheet;
        this.options = options;
        column = options.ignoresTimes()
                ? ABSENT
                : options.timeColumns().stream().map(sheet::require).findFirst().orElseGet(() -> choose(valueColumn));
        unitMillis = column != ABSENT && sheet.kind(column) == Kind.NUMBER ? unitMillis() : 0;
        ending = Side.given(options).map(side -> side == Side.END).orElse(column != ABSENT && saysEnd(column));
        if (options.timeColumns().isEmpty()) {
            refuseUnreadTimes(valueColumn);
        }
    }

    private boolean saysEnd(int index) {
        return Side.named(sheet.heading(index)).equals(Optional.of(Side.END));
    }

    private int choose(int valueColumn) {
        return sheet.columns()
                .filter(i -> i != valueColumn && !sheet.heading(i).says(Term.PUBLISHED))
                .filter(i -> sheet.kind(i) == Kind.STAMP
                        || (sheet.width() > 1 && sheet.kind(i) != Kind.BLANK && Roles.isTimeName(sheet.heading(i))))
                .boxed()
                .min(Comparator.<Integer, Boolean>comparing(i -> sheet.kind(i) == Kind.NUMBER)
                        .thenComparing(i -> !sheet.heading(i).says(Term.UTC))
                        .thenComparing(this::saysEnd))
                .orElse(ABSENT);
    }

    /** The first unit that the header names, as in "seconds past hour". A signal's are seconds if it names none. */
    private double unitMillis() {
        List<String> words = sheet.heading(column).words();
        for (int i = 0; i < words.size(); i++) {
            double millis = millisIn(words.get(i), i == words.size() - 1);
            if (millis > 0) {
                return millis;
            }
        }
        if (options.quantity().hourly()) {
            throw sheet.error(
                    sheet.head().get(0),
                    "the times in column " + Places.quote(sheet.label(column))
                            + " have no unit; head it \"hour\" or \"time_s\", or give dates.");
        }
        return 1000;
    }

    /** Zero for a word that is no unit. Before other words, "US" is more likely a country. */
    private static double millisIn(String word, boolean last) {
        return switch (word) {
            case "days" -> DAY;
            case "h", "hr", "hrs", "hour", "hours", "he" -> Stamp.HOUR_MILLIS;
            case "mins" -> Stamp.MINUTE_MILLIS;
            case "s", "sec", "secs", "second", "seconds" -> 1000;
            case "ms", "msec", "millis", "millisecond", "milliseconds" -> 1;
            case "µs", "μs", "usec", "micros", "microsecond", "microseconds" -> 1e-3;
            case "nanos", "nanosecond", "nanoseconds" -> 1e-6;
            case "us" -> last ? 1e-3 : 0;
            case "ns" -> last ? 1e-6 : 0;
            default -> Heading.of(word).says(Term.MINUTE) ? Stamp.MINUTE_MILLIS : 0;
        };
    }

    /** Taking such rows for one step each would misplace every value. */
    private void refuseUnreadTimes(int valueColumn) {
        Row first = sheet.head().get(0);
        sheet.columns()
                .filter(i -> i != valueColumn && i != column && sheet.width() > 1)
                .filter(i -> (sheet.kind(i) == Kind.TEXT && Stamp.resembles(first.cell(i)))
                        || Heading.key(sheet.header().cell(i)).matches("year|month|day"))
                .findFirst()
                .ifPresent(i -> {
                    throw sheet.error(
                            first,
                            "column " + Places.quote(sheet.label(i))
                                    + " seems to hold times, in a form that is not read."
                                    + " Write them in one column, as 2016-01-31 13:00; or, if the rows are in order with"
                                    + " none missing, set time-column = none and step to the time between them.");
                });
        if (options.zone().isPresent()) {
            throw new InputException("zone is set, but " + sheet.name()
                    + " has no dates that could be read; name their column with time-column, or remove zone.");
        }
    }

    @Override
    public Timing timing() {
        return column == ABSENT ? Timing.COUNTED : Timing.ELAPSED;
    }

    @Override
    public List<Integer> columns() {
        return column == ABSENT ? List.of() : List.of(column);
    }

    @Override
    public boolean uses(int index) {
        return index == column;
    }

    @Override
    public boolean ending() {
        return ending && column != ABSENT;
    }

    /** A time of day comes again every day. */
    @Override
    public Optional<String> key(Row row) {
        return column == ABSENT ? Optional.empty() : Optional.of(row.cell(column));
    }

    @Override
    public Sink sink(Sheet table, Samples samples) {
        long stepMillis = column == ABSENT ? options.stepWithoutTimesMillis(table) : 0;
        return new Sink() {
            private long previousOfDay;
            private long wrappedMillis;

            @Override
            public boolean add(Row row, double value, @Nullable Flaw flaw) {
                OptionalLong millis = column == ABSENT
                        ? OptionalLong.of(samples.nextCounted(stepMillis))
                        : unitMillis > 0 ? count(row.cell(column)) : clock(row.cell(column));
                if (millis.isPresent()) {
                    samples.add(millis.getAsLong(), 0, value, flaw, row.line());
                }
                return millis.isPresent();
            }

            private OptionalLong clock(String cell) {
                Stamp stamp =
                        Stamp.parse(cell).filter(found -> found.day() == null).orElse(null);
                if (stamp == null) {
                    return OptionalLong.empty();
                }
                long jump = stamp.millis() - previousOfDay;
                wrappedMillis -= Math.abs(jump) > DAY / 2 ? Long.signum(jump) * DAY : 0;
                previousOfDay = stamp.millis();
                return OptionalLong.of(wrappedMillis + stamp.millis());
            }

            @Override
            public void finish() {}
        };
    }

    private OptionalLong count(String cell) {
        double millis = Numbers.parse(cell.replace(',', '.'), Numbers.Mark.POINT) * unitMillis;
        return Math.abs(millis) < 1e14 ? OptionalLong.of(Math.round(millis)) : OptionalLong.empty();
    }

    @Override
    public String describe() {
        return column == ABSENT
                ? "no times"
                : "times from " + Places.quote(sheet.label(column)) + ", without dates"
                        + (ending ? ", marking the ends of intervals" : "");
    }
}
