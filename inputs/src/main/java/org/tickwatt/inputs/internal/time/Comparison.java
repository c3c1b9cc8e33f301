package org.tickwatt.inputs.internal.time;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.notation.Stamp;
import org.tickwatt.inputs.internal.notation.Term;
import org.tickwatt.inputs.internal.tables.Row;
import org.tickwatt.settings.InputException;

/** Lays the other sources of a table beside the chosen one, over a sample of rows. */
final class Comparison {
    private static final long HOUR = Stamp.HOUR_MILLIS;
    private static final long DAY = Stamp.DAY_MILLIS;

    /** Two sources, of each row's beginning and of its end. */
    record Pair(TimeSource start, TimeSource end) {}

    /**
     * A row's time by the chosen source.
     *
     * @param local by the market's clock, as far as that is known
     */
    private record Point(Row row, long utc, long local) {}

    private static final int COMPARED_ROWS = 48;

    private final Context context;
    private final TimeSource chosen;
    private final Calendar market;
    private final List<Point> points = new ArrayList<>();
    private final NavigableSet<Long> times = new TreeSet<>();
    private final boolean absolute;

    Comparison(Context context) {
        this.context = context;
        chosen = context.sources().chosen();
        absolute = isAbsolute(chosen);
        market = new Calendar(context.marketZone().orElse(context.zone()));
        Calendar own = new Calendar(context.zone());
        boolean alone = context.sources().others().isEmpty()
                && context.sources().numbers().isEmpty();
        for (Row row : alone ? List.<Row>of() : context.sources().sample()) {
            chosen.moment(row, context.order()).ifPresent(moment -> {
                long utc = own.utc(moment);
                boolean inUtc = chosen.saysUtc() || ZoneOffset.UTC.equals(moment.offset());
                long local = inUtc ? market.local(utc) : moment.local();
                times.add(utc);
                if (market.near(local) == null) {
                    points.add(new Point(row, utc, local));
                }
            });
        }
    }

    private boolean isAbsolute(TimeSource source) {
        return source.saysUtc()
                || context.sources().sample().stream()
                        .limit(1)
                        .flatMap(row -> source.stamp(row).stream())
                        .anyMatch(stamp -> stamp.offset() != null);
    }

    private boolean sharesClock(TimeSource other) {
        return isAbsolute(other) == absolute
                && other.saysUtc() == chosen.saysUtc()
                && other.clock().equals(chosen.clock())
                && other.main().heading().says(Term.LOCAL)
                        == chosen.main().heading().says(Term.LOCAL);
    }

    private List<TimeSource> stamps() {
        return context.sources().others().stream()
                .filter(other -> other.hasTimeOfDay() && !other.isNumbered())
                .toList();
    }

    /** Whether, in most rows, another source's time and the chosen one's stand in this relation. */
    private boolean mostly(TimeSource other, BiPredicate<Long, Long> chosenAndOther) {
        Optional<ZoneId> zone = sharesClock(other) || isAbsolute(other)
                ? Optional.of(other.saysUtc() ? ZoneOffset.UTC : context.zone())
                : other.clock().or(context::marketZone);
        Calendar calendar = new Calendar(zone.orElse(ZoneOffset.UTC));
        return zone.isPresent()
                && Roles.most(
                        points.subList(0, Math.min(points.size(), COMPARED_ROWS)),
                        point -> other.moment(point.row(), context.order())
                                .map(moment -> calendar.utc(moment) - point.utc())
                                // A clock beside one date passes midnight unseen.
                                .map(apart -> other.date().equals(chosen.date())
                                        ? Math.floorMod(apart + DAY / 2, DAY) - DAY / 2
                                        : apart)
                                .filter(apart -> chosenAndOther.test(point.utc(), point.utc() + apart))
                                .isPresent());
    }

    /** @param exactly whether the next row must begin there; else none may begin sooner */
    private boolean endsRows(TimeSource other, boolean exactly) {
        return mostly(other, (start, end) -> end > start && meets(times.higher(start), end, exactly, 1));
    }

    private boolean beginsRows(TimeSource other, boolean exactly) {
        return mostly(other, (end, start) -> start < end && meets(times.lower(end), start, exactly, -1));
    }

    private boolean meets(@Nullable Long neighbour, long bound, boolean exactly, int direction) {
        return neighbour == null
                ? !exactly || times.size() > 1
                : neighbour == bound || (!exactly && direction * (neighbour - bound) > 0);
    }

    /** Whether the rows state both bounds: by their headers, or since each ends where the next begins. */
    Optional<Pair> pair() {
        Optional<Side> own = chosen.main().side();
        for (TimeSource other : chosen.hasTimeOfDay() && chosen.part().isEmpty() ? stamps() : List.<TimeSource>of()) {
            Optional<Side> its = other.main().side();
            boolean unnamed = own.isEmpty() && its.isEmpty();
            if (!sharesClock(other)
                    || (!unnamed && own.equals(its))
                    || (unnamed && Side.given(context.options()).isPresent())) {
                continue;
            }
            boolean later = own.map(side -> side == Side.BEGINNING)
                    .or(() -> its.map(side -> side == Side.END))
                    .orElse(other.main().index() > chosen.main().index());
            boolean exactly = own.isEmpty() ? its.isEmpty() || !later : its.isEmpty();
            if (later ? endsRows(other, exactly) : beginsRows(other, exactly)) {
                return Optional.of(later ? new Pair(chosen, other) : new Pair(other, chosen));
            }
        }
        return Optional.empty();
    }

    /** Adds what the other sources show of the chosen one's side. */
    void addTo(SideEvidence evidence) {
        if (points.isEmpty() || !chosen.hasTimeOfDay()) {
            return;
        }
        context.sources().numbers().forEach(number -> byNumber(number, name(number), evidence));
        stamps().forEach(other -> byStamp(other, name(other.main()), evidence));
        Set<List<TimeColumn>> dates = new HashSet<>(Set.of(chosen.date()));
        for (TimeSource other : context.sources().others()) {
            if (other.date().get(0).role() != TimeColumn.Role.STAMP && dates.add(other.date())) {
                byDate(other.days(), evidence);
            }
        }
    }

    private String name(TimeColumn column) {
        return Places.quote(context.sheet().label(column.index()));
    }

    private void byStamp(TimeSource other, String name, SideEvidence evidence) {
        Optional<Side> its = other.main().side();
        if (its.isPresent() && mostly(other, Long::equals)) {
            evidence.add(its.get(), "they are the times of " + name);
        } else if (its.equals(Optional.of(Side.END)) && endsRows(other, true)) {
            evidence.add(Side.BEGINNING, name + " is a step later");
        } else if (its.equals(Optional.of(Side.BEGINNING)) && beginsRows(other, true)) {
            evidence.add(Side.END, name + " is a step earlier");
        } else if (its.isEmpty() && sharesClock(other) && times.size() > 2 && beginsRows(other, true)) {
            evidence.doubt(name + " is a step earlier");
        }
    }

    /** An end at midnight belongs to the day before. */
    private void byDate(TimeSource date, SideEvidence evidence) {
        boolean anyMidnight = points.stream().anyMatch(point -> point.local() % DAY == 0);
        if (anyMidnight
                && date.main().side().isEmpty()
                && points.size() > 1
                && points.stream()
                        .allMatch(point -> date.moment(point.row(), context.order())
                                .filter(day -> day.local() == Math.floorDiv(point.local() - 1, DAY) * DAY)
                                .isPresent())
                && points.stream().anyMatch(point -> point.local() % DAY != 0)) {
            evidence.add(Side.END, "midnight belongs to the day before in " + date.describe(context.sheet()));
        }
    }

    private void byNumber(TimeColumn number, String name, SideEvidence evidence) {
        NavigableSet<Integer> numbers = number.numbers(context.sources().sample());
        boolean hours = number.namesHours() && !numbers.isEmpty() && numbers.last() <= 25;
        boolean fromZero = number.side().equals(Optional.of(Side.BEGINNING)) || numbers.contains(0);
        boolean explained = false;
        for (long length : hours ? List.of(HOUR) : List.of(HOUR, HOUR / 2, HOUR / 4, HOUR / 12)) {
            boolean asEnds = numbers(number, 1, into -> into / length + (fromZero ? 0 : 1));
            boolean asBeginnings = numbers(number, 0, into -> into / length + (fromZero ? 0 : 1));
            // The hour of the stamp itself, which says nothing new.
            boolean copied = numbers(number, 0, into -> into / length);
            explained |= asEnds || asBeginnings || copied;
            if (asEnds && !asBeginnings) {
                boolean fromOne = number.side().isPresent()
                        || !hours
                        || context.operator().hoursFromOne();
                if (fromOne || !copied) {
                    evidence.add(Side.END, name + " numbers the periods that end at them");
                } else if (numbers.first() == 1) {
                    evidence.doubt(name + " begins with 1, at 01:00");
                }
            } else if (asBeginnings && !asEnds && (!copied || number.side().equals(Optional.of(Side.BEGINNING)))) {
                evidence.add(Side.BEGINNING, name + " numbers the periods that begin at them");
            }
        }
        if (hours
                && !explained
                && !absolute
                && numbers.size() > 2
                && !context.columnsAreNamed()
                && !number.heading().says(Term.UTC)) {
            throw new InputException(context.sheet().name() + ": the hours in " + name + " are not those of "
                    + chosen.describe(context.sheet()) + "; if the latter are right, set time-column = "
                    + Places.quote(context.sheet().address(chosen.main().index())) + ".");
        }
    }

    /**
     * Whether every row's number follows from its time of day, by the clock or counted from midnight.
     *
     * @param backMillis puts an end into its own period
     */
    private boolean numbers(TimeColumn number, long backMillis, LongUnaryOperator expected) {
        return points.stream().allMatch(point -> {
            long local = point.local() - backMillis;
            long midnight = Math.floorDiv(local, DAY) * DAY;
            long counted = market.utc(local) - market.utc(midnight);
            return number.slot(point.row())
                    .map(slot -> slot.number() == expected.applyAsLong(local - midnight)
                            || slot.number() == expected.applyAsLong(counted))
                    .orElse(true);
        });
    }
}
