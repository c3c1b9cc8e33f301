package org.tickwatt.scenarios.internal.run;

import static org.tickwatt.scenarios.internal.run.Missed.Fate.IN_TIME;
import static org.tickwatt.scenarios.internal.run.Missed.Fate.LATE;
import static org.tickwatt.scenarios.internal.run.Missed.Fate.LOST;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.tickwatt.actors.Link;
import org.tickwatt.actors.Simulation;
import org.tickwatt.actors.Time;
import org.tickwatt.actors.Transit;
import org.tickwatt.controllers.internal.SolveRecord;
import org.tickwatt.market.PeriodSettlement;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.Rounds;
import org.tickwatt.market.protocol.Block;
import org.tickwatt.scenarios.internal.model.LinkKind;
import org.tickwatt.scenarios.internal.model.LinkSpec;
import org.tickwatt.scenarios.internal.model.MemberSpec;
import org.tickwatt.scenarios.internal.run.Missed.Fate;
import org.tickwatt.scenarios.results.HourStatus;

/** Follows the messages on one member's impaired links, to tell which of them each hour had to do without. */
final class Deliveries {
    private static final double FULL_SCORE = 1 - 1e-9;

    private final Iso iso;
    private final MemberSpec member;
    private final Rounds rounds;
    /** Of the links that carry few messages: each one's transits, by when they were sent. */
    private final Map<LinkKind, Map<Link<?>, NavigableMap<Long, List<Transit>>>> transits =
            new EnumMap<>(LinkKind.class);
    /** Of the links that carry a message every step: the worst fate in each hour. */
    private final Map<LinkKind, Map<Integer, Fate>> streams = new EnumMap<>(LinkKind.class);

    private final List<SolveRecord.SetPointSent> setPoints = new ArrayList<>();
    /** When each round's offer left, by the round's start. */
    private final NavigableMap<Long, Long> solveEnds = new TreeMap<>();

    /** Of an aggregator's members, whose links decide its score too. */
    private final List<Deliveries> fleet = new ArrayList<>();

    private boolean inFleet;

    Deliveries(Iso iso, MemberSpec member) {
        this.iso = iso;
        this.member = member;
        rounds = member.rounds();
    }

    /** Call before the fleet member's links are followed. */
    void include(Deliveries fleetMember) {
        fleet.add(fleetMember);
        fleetMember.inFleet = true;
    }

    /** Call after any other tracing of the link. A stream is traced only where it fails, which keeps the run fast. */
    void follow(Simulation simulation, Link<?> link, LinkKind kind) {
        if (LinkSpec.isIdeal(member.link(kind))) {
            return;
        }
        if (!isStream(kind)) {
            transits.computeIfAbsent(kind, key -> new HashMap<>()).put(link, new TreeMap<>());
            simulation.trace(link, 0, Long.MAX_VALUE);
            return;
        }
        streams.putIfAbsent(kind, new HashMap<>());
        if (!LinkSpec.isFixed(member.link(kind))) {
            simulation.traceLate(link, graceMicros(kind));
        }
    }

    private boolean isStream(LinkKind kind) {
        return switch (kind) {
            case PRICES, TELEMETRY, OFFER, AWARD, SETPOINT -> inFleet;
            default -> true;
        };
    }

    /** The delay that is not yet called late. */
    long graceMicros(LinkKind kind) {
        return iso.allowanceMicros() + (kind == LinkKind.METER ? iso.rules().settlementDelayMicros() : 0);
    }

    void add(LinkKind kind, Transit transit) {
        Map<Integer, Fate> hours = streams.get(kind);
        if (hours != null) {
            // A reading is of the step that ends when it is sent.
            long micros = transit.sentMicros() - (kind == LinkKind.METER || kind == LinkKind.TELEMETRY ? 1 : 0);
            hours.merge(
                    (int) (micros / Time.HOUR),
                    fate(transit, transit.sentMicros() + graceMicros(kind)),
                    Deliveries::worse);
        } else if (transits.containsKey(kind)) {
            Objects.requireNonNull(transits.get(kind).get(transit.link()))
                    .computeIfAbsent(transit.sentMicros(), sent -> new ArrayList<>())
                    .add(transit);
        }
    }

    void add(SolveRecord record) {
        if (record instanceof SolveRecord.SetPointSent setPoint && transits.containsKey(LinkKind.SETPOINT)) {
            setPoints.add(setPoint);
        } else if (record instanceof SolveRecord.Started && transits.containsKey(LinkKind.OFFER)) {
            solveEnds.put(record.roundMicros(), Long.MAX_VALUE);
        } else if (record instanceof SolveRecord.Ended ended) {
            solveEnds.replace(ended.roundMicros(), ended.endMicros());
        }
    }

    /** Call once for each hour, when it is settled. */
    List<Missed> missed(
            int hour, HourStatus status, List<PeriodSettlement> slots, boolean solved, OptionalDouble score) {
        Map<LinkKind, Fate> fates = new EnumMap<>(LinkKind.class);
        if (inFleet || score.orElse(1) < FULL_SCORE) {
            addStreamFates(hour, fates);
            fleet.forEach(fleetMember -> fleetMember.addStreamFates(hour, fates));
        }
        for (LinkKind kind : transits.keySet()) {
            fates.merge(
                    kind,
                    switch (kind) {
                        case PRICES ->
                            worst(slots.stream().flatMap(this::roundsFor).map(this::pricesFate));
                        case TELEMETRY -> solved ? telemetryFate(hour) : IN_TIME;
                        case OFFER -> worst(slots.stream().flatMap(this::offersFor));
                        case AWARD -> worst(slots.stream().map(this::awardFate));
                        default -> worst(setPoints.stream().map(sent -> setPointFate(sent, hour)));
                    },
                    Deliveries::worse);
        }
        forgetUntil((hour + 1) * Time.HOUR);
        return fates.entrySet().stream()
                .filter(link -> link.getValue() != IN_TIME && status != HourStatus.OFFLINE)
                .map(link -> new Missed(link.getKey(), link.getValue()))
                .toList();
    }

    /** Where every message is late, the settings say so, even before any has come. */
    private void addStreamFates(int hour, Map<LinkKind, Fate> fates) {
        streams.forEach((kind, hours) -> {
            boolean allLate = member.link(kind).inHour(hour).delay().minMicros() > graceMicros(kind);
            fates.merge(kind, worse(hours.getOrDefault(hour, IN_TIME), allLate ? LATE : IN_TIME), Deliveries::worse);
        });
    }

    private Stream<Block> blocks(PeriodSettlement slot) {
        return iso.blocksAt(slot.startMicros()).stream();
    }

    /** The one that sets the slot's base point, and those that offer for it. */
    private Stream<Integer> roundsFor(PeriodSettlement slot) {
        return Stream.concat(
                        Stream.of(rounds.at(slot.startMicros())), blocks(slot).map(rounds::offering))
                .filter(round -> round >= 0);
    }

    private Fate pricesFate(int round) {
        long solveMicros = rounds.solveMicros(round);
        long sentMicros = solveMicros - rounds.pricesAdvanceMicros();
        return worst(sent(LinkKind.PRICES, sentMicros, sentMicros).map(transit -> fate(transit, solveMicros)));
    }

    /** Of the message that leaves when the hour's first solve starts. */
    private Fate telemetryFate(int hour) {
        int round = hour == 0 ? 0 : rounds.at(hour * Time.HOUR - 1) + 1;
        long solveMicros = rounds.solveMicros(round);
        return certain(LinkKind.TELEMETRY, solveMicros, solveMicros);
    }

    private Stream<Fate> offersFor(PeriodSettlement slot) {
        Stream<Fate> trades = iso.dayAhead().stream().map(market -> {
            int period = market.periods().at(slot.startMicros());
            return offerFate(market.block(period), market.gateMicros(iso.grid(), period));
        });
        return Stream.concat(blocks(slot).map(block -> offerFate(block, gateMicros(block))), trades);
    }

    /** An offer that left after the gate was the solve's fault. */
    private Fate offerFate(Block block, long gateMicros) {
        int round = rounds.offering(block);
        if (round < 0) {
            return IN_TIME;
        }
        Long endMicros = solveEnds.get(rounds.startMicros(round));
        if (endMicros != null) {
            return endMicros > gateMicros ? IN_TIME : certain(LinkKind.OFFER, endMicros, gateMicros);
        }
        // An agent records no solves, so its offer is taken to be the first within its round.
        long lastMicros = Math.min(gateMicros, rounds.solveMicros(round + 1) - 1);
        return worst(sent(LinkKind.OFFER, rounds.solveMicros(round), lastMicros)
                .limit(1)
                .map(offer -> fate(offer, gateMicros)));
    }

    private Fate awardFate(PeriodSettlement slot) {
        return worst(blocks(slot)
                .map(this::gateMicros)
                .filter(gate -> gate >= 0)
                .map(gate -> certain(LinkKind.AWARD, gate, slot.startMicros() + graceMicros(LinkKind.AWARD))));
    }

    private long gateMicros(Block block) {
        return iso.service(block.product()).gateMicros(iso.grid(), block.index());
    }

    private Fate setPointFate(SolveRecord.SetPointSent sent, int hour) {
        long fromMicros = Math.max(hour * Time.HOUR, Math.max(sent.roundMicros(), sent.sentMicros()));
        long neededMicros = fromMicros + graceMicros(LinkKind.SETPOINT);
        return neededMicros < Math.min(sent.untilMicros(), (hour + 1) * Time.HOUR)
                ? certain(LinkKind.SETPOINT, sent.sentMicros(), neededMicros)
                : IN_TIME;
    }

    /** Of a message that is known to have left, and so is still on its way to any receiver that has no trace of it. */
    private Fate certain(LinkKind kind, long sentMicros, long neededMicros) {
        boolean underWay = links(kind).anyMatch(bySent -> !bySent.containsKey(sentMicros));
        return worst(Stream.concat(
                Stream.of(underWay ? LATE : IN_TIME),
                sent(kind, sentMicros, sentMicros).map(transit -> fate(transit, neededMicros))));
    }

    private Stream<NavigableMap<Long, List<Transit>>> links(LinkKind kind) {
        return Objects.requireNonNull(transits.get(kind)).values().stream();
    }

    private Stream<Transit> sent(LinkKind kind, long firstMicros, long lastMicros) {
        return links(kind)
                .filter(bySent -> firstMicros <= lastMicros)
                .flatMap(bySent -> bySent.subMap(firstMicros, true, lastMicros, true).values().stream())
                .flatMap(List::stream);
    }

    private static Fate fate(Transit transit, long neededMicros) {
        if (transit.deliveredMicros().isEmpty()) {
            return LOST;
        }
        return transit.deliveredMicros().getAsLong() > neededMicros ? LATE : IN_TIME;
    }

    private static Fate worst(Stream<Fate> fates) {
        return fates.reduce(IN_TIME, Deliveries::worse);
    }

    private static Fate worse(Fate one, Fate other) {
        return one.compareTo(other) >= 0 ? one : other;
    }

    private void forgetUntil(long micros) {
        solveEnds.headMap(micros - OfferLog.KEPT_MICROS).clear();
        setPoints.removeIf(sent -> sent.untilMicros() <= micros);
        streams.values().forEach(hours -> hours.keySet().removeIf(hour -> hour * Time.HOUR < micros));
        transits.keySet()
                .forEach(kind -> links(kind)
                        .forEach(bySent ->
                                bySent.headMap(micros - OfferLog.KEPT_MICROS).clear()));
    }
}
