package org.tickwatt.scenarios.internal.run;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.tickwatt.actors.Address;
import org.tickwatt.actors.Link;
import org.tickwatt.actors.Simulation;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.Timeline;
import org.tickwatt.market.protocol.TapSource;
import org.tickwatt.scenarios.internal.model.LinkKind;
import org.tickwatt.scenarios.internal.model.LinkSpec;
import org.tickwatt.scenarios.internal.model.MemberSpec;
import org.tickwatt.scenarios.internal.model.NetworkSpec;
import org.tickwatt.scenarios.internal.model.TamperSpec;

/** Lays each of a member's links through its taps and its networks, all of which are participants. */
final class Routes {
    private record Queued(Address address, SharedQueue queue) {}

    private record Laid(String member, LinkKind kind) {}

    private final Simulation simulation;
    private final Payloads payloads;
    private final long endMicros;
    private final Map<NetworkSpec, Queued> networks = new LinkedHashMap<>();
    private final Set<Laid> laid = new HashSet<>();

    Routes(Simulation simulation, Iso iso) {
        this.simulation = simulation;
        payloads = new Payloads(iso);
        endMicros = iso.endMicros();
    }

    <M> Link<M> link(MemberSpec member, LinkKind kind, Address from, Address to) {
        laid.add(new Laid(member.name(), kind));
        Timeline<LinkSpec> specs = member.link(kind);
        String name = Spelling.of(kind);
        Map<Address, TapSource> taps = new LinkedHashMap<>();
        String where = " on " + member.name() + "." + name + " to " + to;
        Timeline<TamperSpec> tamper = specs.map(LinkSpec::tamper);
        if (!tamper.values().equals(List.of(TamperSpec.NONE))) {
            taps.put(simulation.address("the tamper" + where), place -> new Tamper(tamper));
        }
        specs.at(0).tap().ifPresent(source -> taps.put(simulation.address("the tap" + where), source));
        List<NetworkSpec> vias = specs.values().stream()
                .flatMap(spec -> spec.via().stream())
                .distinct()
                .toList();

        Link<M> link = simulation.link(
                name,
                from,
                List.copyOf(taps.keySet()),
                LinkSpec.channel(specs),
                vias.stream().map(via -> network(via).address()).toList(),
                to);
        taps.forEach((address, source) -> simulation.host(
                address,
                new Wiretap<>(
                        link,
                        (message, edit) -> edited(kind, message, edit),
                        random -> source.open(new TapSource.Place(member.name(), name, to.name(), random))),
                "taps"));
        vias.forEach(via -> network(via)
                .queue()
                .carry(link, micros -> specs.at(micros).via().equals(Optional.of(via))));
        return link;
    }

    List<String> warnings(Collection<MemberSpec> members) {
        List<String> warnings = new ArrayList<>();
        for (LinkKind kind : LinkKind.values()) {
            List<String> untapped = members.stream()
                    .filter(member -> isTapped(member, kind) && !laid.contains(new Laid(member.name(), kind)))
                    .map(MemberSpec::name)
                    .toList();
            if (!untapped.isEmpty()) {
                warnings.add(idleTap(kind, untapped));
            }
        }
        networks.values().forEach(network -> network.queue().warning().ifPresent(warnings::add));
        return warnings;
    }

    private static boolean isTapped(MemberSpec member, LinkKind kind) {
        return member.links().containsKey(kind) && member.link(kind).at(0).tap().isPresent();
    }

    private static String idleTap(LinkKind kind, List<String> members) {
        String who = members.get(0) + (members.size() > 1 ? " and " + (members.size() - 1) + " more" : "");
        String cause = kind == LinkKind.FREQUENCY
                ? "a battery has one only on a grid with a reserve on local droop, and an agent only if it asks for it"
                : "a member that is one participant has none";
        return "the tap on the " + Spelling.of(kind) + " link of " + who + " saw nothing, as there is no such link: "
                + cause + ". Move the tap to another link, or remove it.";
    }

    @SuppressWarnings("unchecked") // An edited message is of the same class.
    private <M> M edited(LinkKind kind, M message, Payloads.Edit edit) {
        return (M) payloads.edited(kind, message, edit);
    }

    private Queued network(NetworkSpec spec) {
        return networks.computeIfAbsent(spec, first -> {
            Queued queued = new Queued(simulation.address("networks." + spec.name()), new SharedQueue(spec, endMicros));
            simulation.host(queued.address(), queued.queue());
            return queued;
        });
    }
}
