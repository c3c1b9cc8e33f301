package org.tickwatt.inputs.internal.time;

import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tickwatt.inputs.internal.notation.Numbers;
import org.tickwatt.inputs.internal.notation.Stamp;
import org.tickwatt.inputs.internal.tables.Row;

/** What all the stamps of a price file show together: where its days begin, and to which day midnight is given. */
final class DayEdges {
    private static final long HOUR = Stamp.HOUR_MILLIS;
    private static final long DAY = Stamp.DAY_MILLIS;
    private static final long LATE = 22 * HOUR;

    private record Edge(long local, Row row) {}

    /** The first and a last stamp, by one clock. */
    private record Span(long first, long last) {}

    private final Context context;
    private final TimeSource chosen;
    private Edge first = new Edge(Long.MAX_VALUE, new Row(0, List.of()));
    private Edge last = new Edge(Long.MIN_VALUE, first.row());
    /** Rows that are not published yet may follow it. */
    private Edge lastValued = last;

    private long second = Long.MAX_VALUE;
    private boolean anyWithinHour;
    private boolean any24;
    private boolean any0;

    private long previous = Long.MIN_VALUE;
    private long steps;
    private long smallSteps;
    /** Midnights whose neighbouring row is late on the same date. */
    private long lateMidnights;

    private long earlyMidnights;

    /** @param whole whether to look at all rows, or only at the sample */
    DayEdges(Context context, boolean whole) {
        this.context = context;
        chosen = context.sources().chosen();
        if (whole) {
            context.tables().forEach(table -> table.forEach(this::note));
        } else {
            context.sources().sample().forEach(this::note);
        }
    }

    private void note(Row row) {
        Stamp stamp = chosen.stamp(row).orElse(null);
        LocalDate date = stamp == null
                ? null
                : Objects.requireNonNull(stamp.day()).date(context.order()).orElse(null);
        if (stamp == null || date == null) {
            return;
        }
        long millis = Math.max(0, stamp.millis());
        long local = date.toEpochDay() * DAY + millis;
        any24 |= millis == DAY;
        any0 |= millis == 0;
        anyWithinHour |= millis % HOUR != 0;
        if (local != first.local()) {
            second = Math.min(second, Math.max(local, first.local()));
        }
        first = local < first.local() ? new Edge(local, row) : first;
        last = local > last.local() ? new Edge(local, row) : last;
        if (local > lastValued.local() && !Numbers.isMissing(row.cell(context.valueColumn()))) {
            lastValued = new Edge(local, row);
        }
        if (previous != Long.MIN_VALUE && local != previous) {
            long apart = Math.abs(local - previous);
            steps++;
            smallSteps += apart <= HOUR ? 1 : 0;
            if (Math.min(local, previous) % DAY == 0 && apart < DAY) {
                lateMidnights += apart >= LATE ? 1 : 0;
                earlyMidnights += apart < LATE ? 1 : 0;
            }
        }
        previous = local;
    }

    boolean anyWithinHour() {
        return anyWithinHour;
    }

    /** Whether 00:00 follows 23:00 under the same date, and so stands for 24:00. */
    boolean midnightCloses() {
        return lateMidnights > 0 && earlyMidnights == 0 && 4 * smallSteps > 3 * steps;
    }

    void addTo(SideEvidence evidence) {
        if (any24 && !any0) {
            evidence.add(Side.END, "days have a 24:00 and no 00:00");
        }
        if (midnightCloses()) {
            evidence.add(Side.END, "00:00 comes last under each date");
        }
    }

    /** The weakest evidence, since a file may be cut anywhere. It counts only where there is no other. */
    void suggest(SideEvidence evidence, Consumer<String> warnings) {
        long step = second - first.local();
        if (second == Long.MAX_VALUE || step > HOUR || HOUR % step != 0) {
            return;
        }
        List<Span> clocks = clocks();
        boolean opensLate = clocks.stream().anyMatch(span -> span.first() % DAY == step);
        boolean asEnds = clocks.stream().anyMatch(span -> span.first() % DAY == step && span.last() % DAY == 0);
        boolean asBeginnings = Stream.concat(clocks.stream(), spans(this::utc))
                .anyMatch(span -> span.first() % DAY == 0 || (span.last() + step) % DAY == 0);
        boolean wholeHours = step < HOUR && first.local() % HOUR == step && lastValued.local() % HOUR == 0;
        boolean absolute =
                chosen.saysUtc() || chosen.stamp(first.row()).map(Stamp::offset).isPresent();
        String reason = "they begin a step after midnight";
        if (step == HOUR && asEnds && (asBeginnings || absolute)) {
            evidence.doubt(reason + " and end with one");
        } else if (asEnds || (opensLate && wholeHours)) {
            evidence.add(Side.END, reason);
            warnings.accept(evidence.remark("are taken for the ends of intervals, as " + reason
                    + "; set stamps = ending to confirm that, or stamps = beginning"));
        } else if (opensLate && step < HOUR && !asBeginnings) {
            evidence.doubt(reason);
        } else if ((opensLate || wholeHours) && !asBeginnings) {
            warnings.accept(evidence.remark("are taken for the beginnings of intervals, though they begin a step after "
                    + (opensLate ? "midnight" : "the hour")
                    + "; set stamps = beginning to confirm that, or stamps = ending"));
        }
    }

    /** Whether, as ends, the stamps leave each day an interval short and give it one of the day before. */
    boolean fitOnlyBeginnings() {
        return !midnightCloses()
                && first.local() % DAY == 0
                && second < Long.MAX_VALUE
                && (last.local() + second - first.local()) % DAY == 0;
    }

    /** As the file writes them, in any of its columns, and by the market's clock. */
    private List<Span> clocks() {
        Calendar market = new Calendar(context.marketZone().orElse(context.zone()));
        Stream<Span> written = Stream.concat(Stream.of(chosen), context.sources().others().stream())
                .filter(source -> source.hasTimeOfDay() && !source.isNumbered())
                .flatMap(source ->
                        spans(row -> source.moment(row, context.order()).map(Moment::local)));
        return Stream.concat(written, spans(row -> utc(row).map(market::local))).toList();
    }

    private Optional<Long> utc(Row row) {
        return chosen.moment(row, context.order()).map(new Calendar(context.zone())::utc);
    }

    private Stream<Span> spans(Function<Row, Optional<Long>> clock) {
        return Stream.of(last, lastValued)
                .flatMap(edge ->
                        clock
                                .apply(first.row())
                                .flatMap(from -> clock.apply(edge.row()).map(to -> new Span(from, to)))
                                .stream());
    }
}
