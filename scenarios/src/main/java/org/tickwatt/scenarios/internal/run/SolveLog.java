package org.tickwatt.scenarios.internal.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tickwatt.actors.Time;
import org.tickwatt.controllers.Plan;
import org.tickwatt.controllers.internal.SolveRecord;
import org.tickwatt.market.internal.Span;
import org.tickwatt.scenarios.results.HourResult;

/** Sorts what one controller records by the hours that it is about. */
final class SolveLog {
    /** The first round that starts in an hour, and the worst status of any plan for a part of it. */
    record Hour(Optional<HourResult.Solve> solve, OptionalLong waitMicros, Plan.Status status) {}

    private static final class Round {
        final SolveRecord.Started started;
        OptionalLong waitMicros = OptionalLong.empty();
        SolveRecord.@Nullable Ended ended;

        Round(SolveRecord.Started started) {
            this.started = started;
        }

        /** It begins when it gets its core, and its telemetry has aged meanwhile. */
        HourResult.Solve solve() {
            return new HourResult.Solve(
                    started.startMicros() + waitMicros.orElse(0),
                    started.stateAgeMicros() + waitMicros.orElse(0),
                    ended == null ? OptionalLong.empty() : OptionalLong.of(ended.solveMicros()),
                    ended == null ? OptionalDouble.empty() : OptionalDouble.of(ended.offeredMw()));
        }
    }

    private final Map<Integer, Round> rounds = new HashMap<>();
    private final Map<Integer, Plan.Status> statuses = new HashMap<>();
    private int firstOpenHour;
    private int cutPlans;
    private Optional<SolveRecord.Cut> firstCut = Optional.empty();
    private int mostAtOnce = 1;

    void add(SolveRecord record) {
        if (record instanceof SolveRecord.Started started && hour(started) >= firstOpenHour) {
            rounds.putIfAbsent(hour(started), new Round(started));
        } else if (record instanceof SolveRecord.Waited waited) {
            ifFirstOfItsHour(waited, round -> round.waitMicros = OptionalLong.of(waited.waitMicros()));
        } else if (record instanceof SolveRecord.Ended ended) {
            ifFirstOfItsHour(ended, round -> round.ended = ended);
            ended.troubled().forEach(trouble -> mark(trouble.span(), trouble.status()));
        } else if (record instanceof SolveRecord.Overlap overlap) {
            mostAtOnce = Math.max(mostAtOnce, overlap.solves());
        } else if (record instanceof SolveRecord.Cut cut) {
            firstCut = firstCut.or(() -> Optional.of(cut));
            cutPlans++;
        } else if (record instanceof SolveRecord.ReplanFailed) {
            mark(new Span(record.roundMicros(), record.roundMicros() + 1), Plan.Status.FALLBACK);
        }
    }

    private static int hour(SolveRecord record) {
        return (int) (record.roundMicros() / Time.HOUR);
    }

    private void ifFirstOfItsHour(SolveRecord record, Consumer<Round> update) {
        Round round = rounds.get(hour(record));
        if (round != null && round.started.roundMicros() == record.roundMicros()) {
            update.accept(round);
        }
    }

    private void mark(Span span, Plan.Status status) {
        for (int hour = Math.max(firstOpenHour, (int) (span.fromMicros() / Time.HOUR));
                hour < Span.hoursBegun(span.untilMicros());
                hour++) {
            statuses.merge(hour, status, (one, other) -> one == Plan.Status.FALLBACK ? one : other);
        }
    }

    /** Gives the earliest hour that is still open. What is recorded of it later is dropped. */
    Hour closeHour() {
        int hour = firstOpenHour++;
        Optional<Round> round = Optional.ofNullable(rounds.remove(hour));
        return new Hour(
                round.map(Round::solve),
                round.map(first -> first.waitMicros).orElse(OptionalLong.empty()),
                Objects.requireNonNullElse(statuses.remove(hour), Plan.Status.OK));
    }

    /** Each goes on from the battery's name. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        firstCut.ifPresent(cut -> warnings.add("had " + cutPlans + (cutPlans == 1 ? " plan" : " plans")
                + " above its ratings, and cut to them; the first, for hour " + hour(cut) + ", has " + cut.excess()
                + ". Powers are in MW"));
        if (mostAtOnce > 1) {
            warnings.add(
                    "ran up to " + mostAtOnce + " solves at once, as if its computers were unlimited. To have solves"
                            + " that overlap wait their turn, set computers.NAME.cores and controller.computer = NAME");
        }
        return warnings;
    }
}
