package org.tickwatt.scenarios.internal.run;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.tickwatt.actors.Time;
import org.tickwatt.market.internal.Span;
import org.tickwatt.scenarios.internal.model.BatterySpec;
import org.tickwatt.scenarios.internal.model.LinkKind;
import org.tickwatt.scenarios.internal.model.MemberSpec;
import org.tickwatt.scenarios.internal.model.Model;

/** The few batteries, and the one hour, whose detail is always kept for the report. */
public record Showcase(List<BatterySpec> batteries, int hour) {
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
        return new Showcase(chosen, (int) Math.min(model.iso().hours() - 1, lead / Time.HOUR + 1));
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
