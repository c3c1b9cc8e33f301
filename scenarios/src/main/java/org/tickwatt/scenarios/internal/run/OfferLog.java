package org.tickwatt.scenarios.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.tickwatt.actors.Time;
import org.tickwatt.actors.Transit;
import org.tickwatt.controllers.internal.SolveRecord;
import org.tickwatt.market.internal.Intervals;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.Service;
import org.tickwatt.market.internal.TimeGrid;
import org.tickwatt.scenarios.internal.model.LinkKind;
import org.tickwatt.scenarios.internal.model.LinkSpec;
import org.tickwatt.scenarios.internal.model.MemberSpec;

/** Follows one member's offers from their solves to the ISO, to tell by how much they met or missed their gates. */
final class OfferLog {
    /** No round offers for an hour that lies further ahead. */
    static final long KEPT_MICROS = 4 * TimeGrid.DAY;

    /** A gate, and the round that offers for it. */
    record Due(int round, long gateMicros) {}

    /** It starts when it has its inputs, and then waits for a core. */
    record Solve(long startMicros, long waitMicros, OptionalLong endMicros) {}

    private final Iso iso;
    private final MemberSpec member;
    private final boolean idealLink;
    /** By the start of the round. */
    private final NavigableMap<Long, Solve> solves = new TreeMap<>();
    /** By when each was sent. */
    private final NavigableMap<Long, Long> arrivals = new TreeMap<>();

    OfferLog(Iso iso, MemberSpec member) {
        this.iso = iso;
        this.member = member;
        idealLink = LinkSpec.isIdeal(member.link(LinkKind.OFFER));
    }

    void add(SolveRecord record) {
        if (record instanceof SolveRecord.Started started) {
            solves.put(record.roundMicros(), new Solve(started.startMicros(), 0, OptionalLong.empty()));
        } else if (record instanceof SolveRecord.Waited waited) {
            solves.computeIfPresent(
                    record.roundMicros(),
                    (round, solve) -> new Solve(solve.startMicros, waited.waitMicros(), solve.endMicros));
        } else if (record instanceof SolveRecord.Ended ended) {
            solves.computeIfPresent(
                    record.roundMicros(),
                    (round, solve) ->
                            new Solve(solve.startMicros, solve.waitMicros, OptionalLong.of(ended.endMicros())));
        }
    }

    void add(LinkKind kind, Transit transit) {
        if (kind == LinkKind.OFFER) {
            transit.deliveredMicros().ifPresent(micros -> arrivals.putIfAbsent(transit.sentMicros(), micros));
        }
    }

    Optional<Solve> solve(int round) {
        return Optional.ofNullable(solves.get(member.rounds().startMicros(round)));
    }

    /** The gates of the blocks that run in an hour, but for those that no round could meet. */
    List<Due> due(int hour) {
        List<Due> due = new ArrayList<>();
        for (Service service : iso.services()) {
            for (int block = first(service.blocks(), hour); block <= last(service.blocks(), hour); block++) {
                due.add(new Due(
                        member.rounds()
                                .offering(service.block(service.products().get(0), block)),
                        service.gateMicros(iso.grid(), block)));
            }
        }
        iso.dayAhead().ifPresent(market -> {
            for (int period = first(market.periods(), hour); period <= last(market.periods(), hour); period++) {
                due.add(new Due(member.rounds().offering(market.block(period)), market.gateMicros(iso.grid(), period)));
            }
        });
        due.removeIf(gate -> gate.round < 0 || gate.gateMicros < 0);
        return due;
    }

    private static int first(Intervals blocks, int hour) {
        return blocks.at(hour * Time.HOUR);
    }

    private static int last(Intervals blocks, int hour) {
        return blocks.at((hour + 1) * Time.HOUR - 1);
    }

    /** The least time by which an offer for this hour came before its gate. Empty if none has come. */
    OptionalLong slackMicros(int hour) {
        OptionalLong least = OptionalLong.empty();
        for (Due due : solves.isEmpty() ? List.<Due>of() : due(hour)) {
            OptionalLong arrival = arrivalMicros(due.round);
            if (arrival.isPresent()) {
                least = OptionalLong.of(Math.min(least.orElse(Long.MAX_VALUE), due.gateMicros - arrival.getAsLong()));
            }
        }
        return least;
    }

    private OptionalLong arrivalMicros(int round) {
        OptionalLong sent = solve(round).map(Solve::endMicros).orElse(OptionalLong.empty());
        if (idealLink || sent.isEmpty()) {
            return sent;
        }
        Long arrival = arrivals.get(sent.getAsLong());
        return arrival == null ? OptionalLong.empty() : OptionalLong.of(arrival);
    }

    void forgetBefore(int hour) {
        for (NavigableMap<Long, ?> byTime : List.of(solves, arrivals)) {
            while (!byTime.isEmpty() && byTime.firstKey() < hour * Time.HOUR - KEPT_MICROS) {
                byTime.pollFirstEntry();
            }
        }
    }
}
