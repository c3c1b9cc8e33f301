package org.tickwatt.scenarios.internal.run;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

    private final Simulation simulation;
    private final Payloads payloads;
    private final Map<NetworkSpec, Queued> networks = new HashMap<>();

    Routes(Simulation simulation, Iso iso) {
        this.simulation = simulation;
        payloads = new Payloads(iso);
    }

    <M> Link<M> link(MemberSpec member, LinkKind kind, Address from, Address to) {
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

    @SuppressWarnings("unchecked") // An edited message is of the same class.
    private <M> M edited(LinkKind kind, M message, Payloads.Edit edit) {
        return (M) payloads.edited(kind, message, edit);
    }

    private Queued network(NetworkSpec spec) {
        return networks.computeIfAbsent(spec, first -> {
            Queued queued = new Queued(simulation.address("networks." + spec.name()), new SharedQueue(spec));
            simulation.host(queued.address(), queued.queue());
            return queued;
        });
    }
}
