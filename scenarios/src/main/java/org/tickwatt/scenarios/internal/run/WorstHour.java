package org.tickwatt.scenarios.internal.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.tickwatt.actors.Link;
import org.tickwatt.actors.Time;
import org.tickwatt.actors.Transit;
import org.tickwatt.controllers.internal.SolveRecord;
import org.tickwatt.market.internal.Rounds;
import org.tickwatt.scenarios.internal.model.LinkKind;
import org.tickwatt.scenarios.internal.model.LinkSpec;
import org.tickwatt.scenarios.internal.model.MemberSpec;
import org.tickwatt.scenarios.internal.run.HourTimeline.Step;
import org.tickwatt.scenarios.results.HourStatus;

/** Keeps one member's recent messages, to give the timeline of each hour that is its worst so far. */
final class WorstHour {
    /** The links of which it needs every message. Of those of every step, it needs the ones that fail. */
    static final Set<LinkKind> TRACED =
            EnumSet.of(LinkKind.PRICES, LinkKind.TELEMETRY, LinkKind.OFFER, LinkKind.AWARD, LinkKind.SETPOINT);

    /** Failures that follow each other more closely could not be told apart on a page. */
    private static final long FAILURE_SPACING_MICROS = 10 * Time.SECOND;

    /** What the hour lost comes first, then its score, and then how close it came to its gate. */
    private record Badness(int loss, double score, long slackMicros) {
        static final Comparator<Badness> ORDER = Comparator.comparingInt(Badness::loss)
                .thenComparing(Badness::score, Comparator.reverseOrder())
                .thenComparing(Badness::slackMicros, Comparator.reverseOrder());

        static Badness of(HourRow row) {
            int loss =
                    switch (row.result().status()) {
                        case LATE, MISSED_AWARD -> 3;
                        case MISSED_SETPOINT, FALLBACK -> 2;
                        default -> row.missed().isEmpty() ? 0 : 1;
                    };
            // Scores that differ by rounding alone leave the choice to the slack.
            double score = Math.rint(1000 * row.result().settlement().score().orElse(1));
            return new Badness(loss, score, row.gateSlackMicros().orElse(Long.MAX_VALUE));
        }
    }

    private record Message(LinkKind kind, Transit transit) {}

    private final MemberSpec member;
    private final Deliveries deliveries;
    /** By when they were sent. */
    private final NavigableMap<Long, List<Message>> messages = new TreeMap<>();

    private final Map<Link<?>, Long> lastFailures = new HashMap<>();
    private final List<SolveRecord.SetPointSent> setPoints = new ArrayList<>();
    private Optional<Badness> worst = Optional.empty();

    WorstHour(MemberSpec member, Deliveries deliveries) {
        this.member = member;
        this.deliveries = deliveries;
    }

    void add(SolveRecord record) {
        if (record instanceof SolveRecord.SetPointSent setPoint) {
            setPoints.add(setPoint);
        }
    }

    void add(LinkKind kind, Transit transit) {
        if (!TRACED.contains(kind)) {
            long spot = transit.sentMicros() / FAILURE_SPACING_MICROS;
            if (!isFailure(kind, transit) || lastFailures.getOrDefault(transit.link(), -1L) >= spot) {
                return;
            }
            lastFailures.put(transit.link(), spot);
        }
        messages.computeIfAbsent(transit.sentMicros(), sent -> new ArrayList<>())
                .add(new Message(kind, transit));
    }

    /** A fixed delay is traced only for {@code messages.csv}, which must change no other result. */
    private boolean isFailure(LinkKind kind, Transit transit) {
        long neededMicros = transit.sentMicros() + deliveries.graceMicros(kind);
        return transit.deliveredMicros().orElse(Long.MAX_VALUE) > neededMicros && !LinkSpec.isFixed(member.link(kind));
    }

    /** Call once for each hour. Empty if an earlier one was as bad, or if nothing in this one took time or failed. */
    Optional<HourTimeline> settle(HourRow row, OfferLog offers) {
        int hour = row.result().hour();
        HourStatus status = row.result().status();
        Badness badness = Badness.of(row);
        Optional<HourTimeline> timeline = Optional.empty();
        if (status != HourStatus.OFFLINE
                && status != HourStatus.NO_OFFER
                && (worst.isEmpty() || Badness.ORDER.compare(badness, worst.get()) > 0)) {
            List<Step> steps = steps(hour, offers);
            if (!row.missed().isEmpty() || !steps.stream().allMatch(Step::isInstant)) {
                worst = Optional.of(badness);
                timeline = Optional.of(new HourTimeline(member.name(), hour, steps));
            }
        }
        long endMicros = (hour + 1) * Time.HOUR;
        setPoints.removeIf(sent -> sent.untilMicros() <= endMicros);
        messages.headMap(endMicros - OfferLog.KEPT_MICROS).clear();
        return timeline;
    }

    private List<Step> steps(int hour, OfferLog offers) {
        long startMicros = hour * Time.HOUR;
        long lastMicros = startMicros + Time.HOUR - 1;
        Set<Step> steps = new LinkedHashSet<>();
        Set<Integer> rounds = new TreeSet<>();
        for (int round = member.rounds().at(startMicros);
                round <= member.rounds().at(lastMicros);
                round++) {
            rounds.add(round);
        }
        for (OfferLog.Due due : offers.due(hour)) {
            rounds.add(due.round());
            steps.add(new Step(HourTimeline.GATE, "", due.gateMicros(), OptionalLong.of(due.gateMicros())));
            steps.addAll(sent(LinkKind.AWARD, due.gateMicros(), due.gateMicros()));
        }
        rounds.forEach(round -> steps.addAll(ofRound(round, offers)));
        setPoints.stream()
                .filter(setPoint -> setPoint.roundMicros() <= lastMicros)
                .forEach(setPoint ->
                        steps.addAll(sent(LinkKind.SETPOINT, setPoint.sentMicros(), setPoint.sentMicros())));
        for (LinkKind kind : LinkKind.values()) {
            if (!TRACED.contains(kind)) {
                steps.addAll(sent(kind, startMicros, lastMicros));
            }
        }
        return steps.stream()
                .sorted(Comparator.comparingLong(Step::startMicros))
                .toList();
    }

    private List<Step> ofRound(int round, OfferLog offers) {
        Rounds rounds = member.rounds();
        long solveMicros = rounds.solveMicros(round);
        long pricesMicros = solveMicros - rounds.pricesAdvanceMicros();
        List<Step> steps = new ArrayList<>(sent(LinkKind.PRICES, pricesMicros, pricesMicros));
        steps.addAll(sent(LinkKind.TELEMETRY, solveMicros, solveMicros));
        Optional<OfferLog.Solve> recorded = offers.solve(round);
        if (recorded.isEmpty()) {
            // An agent records no solves, so its offers are those within its round.
            steps.addAll(sent(LinkKind.OFFER, solveMicros, Math.max(solveMicros, rounds.solveMicros(round + 1) - 1)));
            return steps;
        }
        OfferLog.Solve solve = recorded.get();
        long coreMicros = solve.startMicros() + solve.waitMicros();
        if (solve.waitMicros() > 0) {
            steps.add(new Step(HourTimeline.WAIT, "", solve.startMicros(), OptionalLong.of(coreMicros)));
        }
        steps.add(new Step(HourTimeline.SOLVE, "", coreMicros, solve.endMicros()));
        solve.endMicros().ifPresent(micros -> steps.addAll(sent(LinkKind.OFFER, micros, micros)));
        return steps;
    }

    private List<Step> sent(LinkKind kind, long firstMicros, long lastMicros) {
        return messages.subMap(firstMicros, true, lastMicros, true).values().stream()
                .flatMap(List::stream)
                .filter(message -> message.kind == kind)
                .map(Message::transit)
                .map(transit -> new Step(
                        transit.link().name(),
                        transit.link().receiver().name(),
                        transit.sentMicros(),
                        transit.deliveredMicros()))
                .toList();
    }
}
