package org.tickwatt.scenarios.internal.run;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tickwatt.actors.Time;
import org.tickwatt.controllers.internal.ControllerSpec;
import org.tickwatt.market.internal.Span;
import org.tickwatt.scenarios.internal.model.AgentSpec;
import org.tickwatt.scenarios.internal.model.BatterySpec;
import org.tickwatt.scenarios.internal.model.LinkKind;
import org.tickwatt.scenarios.internal.model.LinkSpec;
import org.tickwatt.scenarios.internal.model.MemberSpec;
import org.tickwatt.scenarios.internal.model.Model;

/**
 * The few batteries, and the one early hour, whose detail is always kept for the report.
 *
 * @param timed the few members whose worst hour is kept, of those with an impaired link or a solve time
 */
public record Showcase(List<BatterySpec> batteries, int hour, Set<String> timed) {
    private static final int MAX_BATTERIES = 12;

    /** The first member of each group comes before the second of any. */
    public static Showcase of(Model model) {
        List<BatterySpec> all = model.batteries();
        List<BatterySpec> chosen = IntStream.range(0, all.size())
                .boxed()
                .sorted(Comparator.comparing(i -> all.get(i).numberInGroup()))
                .limit(MAX_BATTERIES)
                .sorted()
                .map(all::get)
                .toList();
        long lead = chosen.stream()
                .mapToLong(battery -> battery.member().earliestPricesMicros())
                .max()
                .orElse(0);
        return new Showcase(chosen, (int) Math.min(model.iso().hours() - 1, lead / Time.HOUR + 1), timed(model));
    }

    private static Set<String> timed(Model model) {
        Stream<MemberSpec> batteries = model.batteries().stream()
                .sorted(Comparator.comparing(BatterySpec::numberInGroup))
                .filter(battery -> isImpaired(battery.member()) || takesTime(battery))
                .map(BatterySpec::member);
        Stream<MemberSpec> agents =
                model.agents().stream().map(AgentSpec::member).filter(Showcase::isImpaired);
        return Stream.concat(batteries, agents)
                .limit(MAX_BATTERIES)
                .map(MemberSpec::name)
                .collect(Collectors.toSet());
    }

    private static boolean isImpaired(MemberSpec member) {
        return !member.links().values().stream().allMatch(LinkSpec::isIdeal);
    }

    private static boolean takesTime(BatterySpec battery) {
        return battery.controller().values().stream()
                .map(ControllerSpec::solving)
                .anyMatch(solving -> solving.time().isRandom()
                        || solving.time().minMicros() > 0
                        || solving.computer().isPresent());
    }

    /** The {@code place} counts the members from 0. Agents come after the batteries, and are shown while there is room. */
    boolean includes(MemberSpec member, int place) {
        return (place < MAX_BATTERIES && batteries.size() < MAX_BATTERIES)
                || batteries.stream().anyMatch(shown -> shown.name().equals(member.name()));
    }

    /** From the prices for the hour until its first minute is over; for the links of every step, only that minute, or second. */
    Span span(MemberSpec member, LinkKind kind) {
        long start = hour * Time.HOUR;
        if (kind == LinkKind.FREQUENCY) {
            return new Span(start, start + Time.SECOND);
        }
        boolean fast = kind == LinkKind.SIGNAL || kind == LinkKind.COMMAND || kind == LinkKind.METER;
        long from = fast ? start : start - member.earliestPricesMicros();
        return new Span(from, start + (kind == LinkKind.OFFER ? 30 * Time.MINUTE : Time.MINUTE));
    }
}
