package org.tickwatt.scenarios.internal.model;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.tickwatt.actors.Time;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.market.internal.Delay;
import org.tickwatt.market.internal.Gate;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.LocalDroop;
import org.tickwatt.settings.Settings;

/** Says where a member's links bear on its score otherwise than a user would expect. */
record ScoreWarnings(Iso iso, MemberSpec member) {
    /** For a battery or an aggregator, which measures the frequency under local droop. */
    void tell(Settings settings) {
        tellOfUnusedLinks(settings);
        tell(settings, callingLinks());
    }

    /** Local droop reaches it with the signal. */
    void tellOfAgent(Settings settings) {
        tell(settings, List.of(LinkKind.SIGNAL));
    }

    private void tell(Settings settings, List<LinkKind> calling) {
        if (isUnpaid(calling)) {
            settings.warn(
                    "a late or lost signal or reading lowers the score, but iso.settlement = capacity pays in full whatever that is; pjm-2012 and pjm-2025 pay by it");
        }
        long stepMicros = iso.grid().stepMicros();
        for (LinkKind kind : calling) {
            if (anyAllowed(kind, delay -> !delay.isFixed() || delay.minMicros() % stepMicros != 0)) {
                settings.warn("links." + Spelling.of(kind)
                        + ".delay can cost score although it is within iso.allowance:"
                        + " the ISO shifts the response by whole steps of " + Time.seconds(stepMicros) + " s, which"
                        + " cannot undo a delay that varies or is no multiple of the step. So a longer delay may score"
                        + " better; a shorter iso.step lessens this");
            }
        }
        if (anyAllowed(LinkKind.METER, delay -> delay.highMicros() > iso.rules().settlementDelayMicros())) {
            settings.warn(
                    "links.meter.delay can cost score although it is within iso.allowance: an hour's last readings"
                            + " come after it is settled; set iso.settlement-delay above the delay");
        }
        if (anyAllowed(LinkKind.AWARD, delay -> delay.highMicros() > shortestGateMicros())) {
            settings.warn(
                    "links.award.delay can cost score although it is within iso.allowance: the plant does not regulate"
                            + " until its award has come; set iso.gate-closure above the delay");
        }
    }

    /** A study that impairs the wrong one of the two would find that delay does not matter. */
    private void tellOfUnusedLinks(Settings settings) {
        boolean signal = !LinkSpec.isIdeal(member.link(LinkKind.SIGNAL));
        boolean frequency = !LinkSpec.isIdeal(member.link(LinkKind.FREQUENCY));
        if (frequency && !callingLinks().contains(LinkKind.FREQUENCY)) {
            settings.warn(
                    "links.frequency carries only local droop, which takes a grid and a droop signal without a path;"
                            + " this signal travels on links.signal");
        }
        if (signal && !frequency && !callingLinks().contains(LinkKind.SIGNAL)) {
            settings.warn("on local droop a battery follows links.frequency, and links.signal does not affect it");
        }
    }

    /** For an aggregator's member, which has no score of its own. */
    void tellOfCommands(Settings settings) {
        if (anyAllowed(LinkKind.COMMAND, delay -> delay.highMicros() > 0)) {
            settings.warn(
                    "links.command.delay can cost the aggregator score although it is within iso.allowance: the ISO"
                            + " shifts the members' sum by one whole number of steps, which undoes only such a delay of them all");
        }
    }

    /** Those on which the calls of its reserves travel. */
    private List<LinkKind> callingLinks() {
        int local = new LocalDroop(iso).products().size();
        if (local == 0) {
            return List.of(LinkKind.SIGNAL);
        }
        return local < iso.reserves().size()
                ? List.of(LinkKind.SIGNAL, LinkKind.FREQUENCY)
                : List.of(LinkKind.FREQUENCY);
    }

    private boolean isUnpaid(List<LinkKind> calling) {
        return Stream.concat(calling.stream(), Stream.of(LinkKind.METER))
                        .anyMatch(kind -> !LinkSpec.isIdeal(member.link(kind)))
                && iso.services().stream()
                        .noneMatch(service -> service.rules().pay().paysForPerformance());
    }

    /** Whether the link ever has such a delay of which at least some draws lie within the allowance. */
    private boolean anyAllowed(LinkKind kind, Predicate<Delay> costly) {
        return member.link(kind).values().stream()
                .map(LinkSpec::delay)
                .anyMatch(delay -> delay.minMicros() <= iso.allowanceMicros() && costly.test(delay));
    }

    private long shortestGateMicros() {
        return iso.services().stream()
                .map(service -> service.rules().gate())
                .filter(Gate.Ahead.class::isInstance)
                .mapToLong(Gate::aheadMicros)
                .min()
                .orElse(Long.MAX_VALUE);
    }
}
