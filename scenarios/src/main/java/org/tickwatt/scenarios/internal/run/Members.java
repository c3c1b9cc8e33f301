package org.tickwatt.scenarios.internal.run;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.tickwatt.actors.Address;
import org.tickwatt.actors.Link;
import org.tickwatt.actors.Simulation;
import org.tickwatt.market.internal.Span;
import org.tickwatt.market.protocol.Member;
import org.tickwatt.scenarios.internal.model.LinkKind;
import org.tickwatt.scenarios.internal.model.MemberSpec;
import org.tickwatt.scenarios.internal.model.Model;
import org.tickwatt.settings.InputException;

/** Who takes part in a run, and each one's links that the scenario can impair. */
final class Members {
    /** One of a member's links, and when its messages belong to the report's timeline. */
    record Owner(String member, LinkKind kind, Optional<Span> showcased) {}

    private final Model model;
    private final Simulation simulation;
    private final Showcase showcase;
    private final Routes routes;
    /** Those that the scenario names, and that have not joined yet. */
    private final Map<String, MemberSpec> awaited = new LinkedHashMap<>();

    private final Map<String, MemberSpec> joined = new LinkedHashMap<>();
    private final Set<String> shown = new HashSet<>();
    private final Map<String, Deliveries> deliveries = new HashMap<>();
    private final Map<Link<?>, Owner> owners = new HashMap<>();

    Members(Model model, Simulation simulation) {
        this.model = model;
        this.simulation = simulation;
        showcase = Showcase.of(model);
        routes = new Routes(simulation, model.iso());
        model.batteries().forEach(battery -> awaited.put(battery.name(), battery.member()));
        model.agents().forEach(agent -> awaited.put(agent.member().name(), agent.member()));
    }

    /** Admits whom the scenario names so, or else a plain member that gets its prices {@code leadMicros} early. */
    MemberSpec admit(String name, long leadMicros) {
        MemberSpec named = awaited.get(name);
        return admit(named != null ? named : MemberSpec.plain(name, model.iso(), leadMicros));
    }

    MemberSpec admit(MemberSpec member) {
        awaited.remove(member.name());
        if (joined.putIfAbsent(member.name(), member) != null) {
            throw new IllegalArgumentException(member.name() + " needs a name that no battery or other member has");
        }
        if (showcase.includes(member, joined.size() - 1)) {
            shown.add(member.name());
        }
        return member;
    }

    void requireAllJoined() {
        awaited.keySet().stream().findFirst().ifPresent(name -> {
            throw new InputException(
                    "agents." + name + " has no type, and no participant of that name joins the market.");
        });
    }

    /** In the order in which they joined. */
    Collection<MemberSpec> all() {
        return joined.values();
    }

    MemberSpec spec(Member member) {
        return Objects.requireNonNull(joined.get(member.name()));
    }

    /** Whether the report has a panel for it. */
    boolean isShown(MemberSpec member) {
        return shown.contains(member.name());
    }

    Deliveries deliveries(MemberSpec member) {
        return deliveries.computeIfAbsent(member.name(), name -> new Deliveries(model.iso(), member));
    }

    boolean keepsWorstHour(MemberSpec member) {
        return showcase.timed().contains(member.name());
    }

    Optional<Owner> owner(Link<?> link) {
        return Optional.ofNullable(owners.get(link));
    }

    <M> Link<M> link(MemberSpec member, LinkKind kind, Address from, Address to) {
        Link<M> link = routes.link(member, kind, from, to);
        Optional<Span> showcased = isShown(member) ? Optional.of(showcase.span(member, kind)) : Optional.empty();
        owners.put(link, new Owner(member.name(), kind, showcased));
        if (model.output().messages() || (keepsWorstHour(member) && WorstHour.TRACED.contains(kind))) {
            simulation.trace(link, 0, Long.MAX_VALUE);
        } else {
            showcased.ifPresent(span -> simulation.trace(link, span.fromMicros(), span.untilMicros()));
        }
        deliveries(member).follow(simulation, link, kind);
        return link;
    }

    /** Of taps that saw nothing, and of networks that were too slow. Ask once the run is over. */
    List<String> warnings() {
        return routes.warnings(all());
    }

    /** Adds a link to those on which someone sends, and returns it. */
    static <M> Link<M> keep(List<Link<M>> links, Link<M> link) {
        links.add(link);
        return link;
    }
}
