package org.tickwatt.scenarios.internal.model;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import org.tickwatt.actors.Time;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.Rounds;
import org.tickwatt.market.internal.Stretch;
import org.tickwatt.market.internal.Timeline;

/**
 * What the market knows of a battery or an agent, and how the scenario's events change it.
 *
 * @param area the index of its area of the grid; empty for that of its aggregator, or else of the ISO
 */
public record MemberSpec(
        String name,
        Rounds rounds,
        Timeline<Boolean> online,
        Map<LinkKind, Timeline<LinkSpec>> links,
        Economics economics,
        OptionalInt area) {

    /** An agent that the scenario says nothing of: it is told of each hour this early, over ideal links. */
    public static MemberSpec plain(String name, Iso iso, long leadMicros) {
        Map<LinkKind, Timeline<LinkSpec>> links = new EnumMap<>(LinkKind.class);
        for (LinkKind kind : LinkKind.values()) {
            links.put(kind, Timeline.constant(LinkSpec.IDEAL));
        }
        Timeline<Rounds.Terms> terms = Timeline.constant(new Rounds.Terms(leadMicros, Stretch.HOUR, false, false));
        return new MemberSpec(
                name,
                new Rounds(iso, Stretch.HOUR, terms, 0),
                Timeline.constant(true),
                links,
                new Economics(0, 0, 0),
                OptionalInt.empty());
    }

    MemberSpec with(String otherName, Timeline<Boolean> otherOnline) {
        return new MemberSpec(otherName, rounds, otherOnline, links, economics, area);
    }

    /** Off line until so many hours into the run, and free of cost. */
    public MemberSpec installedAfter(int hours) {
        return new MemberSpec(
                name,
                rounds,
                online.from(hours * Time.HOUR, false),
                links,
                new Economics(economics.capitalUsd(), economics.yearlyCostUsd(), economics.discountRate(), hours),
                area);
    }

    public Timeline<LinkSpec> link(LinkKind kind) {
        return Objects.requireNonNull(links.get(kind));
    }

    /** The longest time before a round at which its prices leave. */
    public long earliestPricesMicros() {
        return rounds.pricesAdvanceMicros()
                + rounds.allTerms().stream()
                        .mapToLong(Rounds.Terms::leadMicros)
                        .max()
                        .orElseThrow();
    }
}
