package org.tickwatt.inputs.internal.time;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tickwatt.inputs.internal.notation.Day;
import org.tickwatt.inputs.internal.notation.Stamp;
import org.tickwatt.inputs.internal.options.OperatorHabits;
import org.tickwatt.inputs.internal.tables.Row;
import org.tickwatt.inputs.internal.tables.Selection;
import org.tickwatt.inputs.internal.tables.Sheet;

/** Reads rows that have stamps: of both bounds of their intervals, or of one, which the evidence must name. */
final class Stamping implements Claims {
    private static final long DAY = Stamp.DAY_MILLIS;
    private static final Pattern TITLE_OF_ENDS = Pattern.compile("(?i).*\\b(hour|interval)s?[- ]end(s|ing|ed)?\\b.*");

    private final Context context;
    private final TimeSource chosen;
    private final Optional<Comparison.Pair> pair;
    private final boolean statesIntervals;
    private Side side = Side.BEGINNING;
    private boolean midnightCloses;

    Stamping(Context context, Consumer<String> warnings) {
        this.context = context;
        chosen = context.sources().chosen();
        statesIntervals = Roles.most(
                context.sources().sample(),
                row -> chosen.stamp(row).map(Stamp::until).isPresent());
        Comparison comparison = new Comparison(context);
        pair = statesIntervals ? Optional.empty() : comparison.pair();
        if (!statesIntervals && pair.isEmpty()) {
            side = weigh(comparison, warnings);
        }
    }

    private Side weigh(Comparison comparison, Consumer<String> warnings) {
        Sheet sheet = context.sheet();
        SideEvidence evidence = new SideEvidence(sheet.name() + ": the times in " + chosen.describe(sheet));
        chosen.main().side().ifPresent(said -> evidence.add(said, "their header says so"));
        comparison.addTo(evidence);
        boolean intervals = context.options().quantity().hourly() && chosen.hasTimeOfDay();
        boolean opensDay = context.sources().sample().stream()
                .limit(1)
                .anyMatch(row -> chosen.stamp(row).orElseThrow().millis() <= 0);
        boolean whole = intervals && (isCheap(evidence) || (evidence.isOpen() && !opensDay));
        DayEdges edges = new DayEdges(context, whole);
        midnightCloses = intervals && edges.midnightCloses();
        Optional<Side> given = Side.given(context.options());
        if (given.isPresent()) {
            midnightCloses &= given.get() == Side.END;
            return given.get();
        }
        if (intervals) {
            edges.addTo(evidence);
        }
        if (whole && chosen.main().side().equals(Optional.of(Side.END)) && edges.fitOnlyBeginnings()) {
            warnings.accept(
                    evidence.remark(
                            "are taken for ends, as their header says, though only beginnings would make whole days; set stamps = ending to confirm that, or stamps = beginning"));
        }
        OperatorHabits.Stamps habit = context.operator().stamps();
        if (evidence.isOpen() && habit != OperatorHabits.Stamps.UNKNOWN) {
            boolean ends = habit == OperatorHabits.Stamps.ENDING || edges.anyWithinHour();
            evidence.add(
                    ends ? Side.END : Side.BEGINNING,
                    "those of " + context.operator().name() + " are");
        }
        if (evidence.isOpen()
                && sheet.titles().stream()
                        .flatMap(row -> row.cells().stream())
                        .anyMatch(TITLE_OF_ENDS.asMatchPredicate())) {
            evidence.add(Side.END, "the title says so");
        }
        if (evidence.isOpen() && whole) {
            edges.suggest(evidence, warnings);
        }
        return evidence.side();
    }

    /** A header and UTC leave little for the days' edges to add, so a long file is spared the pass. */
    private boolean isCheap(SideEvidence evidence) {
        return context.tables().stream().allMatch(Selection::isKept) && (evidence.isOpen() || !chosen.saysUtc());
    }

    @Override
    public boolean ending() {
        return side == Side.END && chosen.part().isEmpty();
    }

    @Override
    public Optional<Claim> claim(Row row, Stamp stamp, long midnight) {
        long millis = midnightCloses && stamp.millis() <= 0 ? DAY : Math.max(0, stamp.millis());
        Moment moment = new Moment(midnight + millis, stamp.offset());
        if (pair.isEmpty()) {
            Stamp until = stamp.until();
            return Optional.of(new Claim(
                    moment,
                    side == Side.END && until == null,
                    stamp.mark(),
                    0,
                    0,
                    until == null ? null : stated(moment, until, midnight)));
        }
        TimeSource start = pair.get().start();
        TimeSource end = pair.get().end();
        boolean oneDate = start.date().equals(end.date());
        return (start.equals(chosen) ? Optional.of(moment) : start.moment(row, context.order()))
                .map(from -> new Claim(
                        from,
                        false,
                        stamp.mark(),
                        0,
                        0,
                        end.moment(row, context.order())
                                .map(until -> end(from, until, oneDate))
                                .orElse(null)));
    }

    private @Nullable Moment stated(Moment start, Stamp until, long midnight) {
        Day day = until.day();
        Optional<Long> endMidnight =
                day == null ? Optional.of(midnight) : day.date(context.order()).map(date -> date.toEpochDay() * DAY);
        return endMidnight
                .map(local -> end(start, new Moment(local + until.millis(), until.offset()), day == null))
                .orElse(null);
    }

    /**
     * An end such as 00:59 or 00:59:59 names the last minute or second within the interval.
     *
     * @param undated whether the end has only the date of the start, though it may lie on the next day
     */
    private Moment end(Moment start, Moment written, boolean undated) {
        long local = written.local();
        boolean nextDay =
                undated && (start.local() - local > Stamp.HOUR_MILLIS || (local == start.local() && local % DAY == 0));
        local += nextDay ? DAY : 0;
        for (long unit : new long[] {1, 1000, Stamp.MINUTE_MILLIS}) {
            if ((local + unit) % (5 * Stamp.MINUTE_MILLIS) == 0
                    && local - start.local() > 2 * Stamp.MINUTE_MILLIS
                    && start.local() % (5 * Stamp.MINUTE_MILLIS) == 0) {
                local += unit;
            }
        }
        boolean inherits = written.offset() == null
                && context.marketZone().isEmpty()
                && chosen.clock().isEmpty();
        return new Moment(local, inherits ? start.offset() : written.offset());
    }

    @Override
    public String describe() {
        return pair.map(both -> ", each row from " + both.start().describe(context.sheet()) + " to "
                        + both.end().describe(context.sheet()))
                .orElse(
                        statesIntervals
                                ? ", stating whole intervals"
                                : side == Side.END ? ", marking the ends of intervals" : "");
    }
}
