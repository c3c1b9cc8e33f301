package org.tickwatt.scenarios.internal.run;

import static org.tickwatt.scenarios.internal.run.Members.keep;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tickwatt.actors.Address;
import org.tickwatt.actors.Channel;
import org.tickwatt.actors.Link;
import org.tickwatt.actors.Simulation;
import org.tickwatt.market.Clearing;
import org.tickwatt.market.Reading;
import org.tickwatt.market.internal.Dispatcher;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.Market;
import org.tickwatt.market.internal.Registry;
import org.tickwatt.market.internal.Resource;
import org.tickwatt.market.protocol.Awards;
import org.tickwatt.market.protocol.Bulletin;
import org.tickwatt.market.protocol.Dispatch;
import org.tickwatt.market.protocol.Member;
import org.tickwatt.market.protocol.Offers;
import org.tickwatt.plant.Site;
import org.tickwatt.plant.internal.RevenueMeter;
import org.tickwatt.scenarios.internal.model.LinkKind;
import org.tickwatt.scenarios.internal.model.MemberSpec;
import org.tickwatt.scenarios.internal.model.Model;

/** Connects members and listeners with the ISO's two participants, the market and the dispatcher. */
final class IsoWiring {
    final Address market;
    final Optional<GridWiring> grid;

    private final Model model;
    private final Iso iso;
    private final Simulation simulation;
    private final Members members;
    private final Address dispatcher;
    private final List<Resource> resources = new ArrayList<>();
    private final List<Link<Dispatch>> signals = new ArrayList<>();
    private final List<Dispatcher.Feedback> feedback = new ArrayList<>();
    private final List<Link<Clearing>> subscribers = new ArrayList<>();

    IsoWiring(Model model, Simulation simulation, Members members) {
        this.model = model;
        this.simulation = simulation;
        this.members = members;
        iso = model.iso();
        market = simulation.address("iso.market");
        dispatcher = simulation.address("iso.dispatcher");
        grid = model.grid().map(spec -> new GridWiring(spec, model, simulation, market, dispatcher));
    }

    /** Call once everyone is connected. */
    void host() {
        Dispatcher.Feed feed = new Dispatcher.Feed(
                ideal("signal hours", dispatcher, market), ideal("signal values", dispatcher, market));
        simulation.host(
                market,
                new Market(iso, model.seed(), resources, feed, grid.flatMap(wiring -> wiring.calls), subscribers));
        simulation.host(
                dispatcher,
                new Dispatcher(iso, resources, feed, signals, feedback, grid.flatMap(wiring -> wiring.watch)));
    }

    int resourceCount() {
        return resources.size();
    }

    /** The two addresses are the same for a member that is one participant. */
    Member enrol(MemberSpec spec, Address controller, Address plant) {
        Link<Bulletin> prices = members.link(spec, LinkKind.PRICES, market, controller);
        Link<Offers> offer = members.link(spec, LinkKind.OFFER, controller, market);
        List<Link<Awards>> awards = Stream.of(controller, plant)
                .distinct()
                .map(to -> members.<Awards>link(spec, LinkKind.AWARD, market, to))
                .collect(Collectors.toCollection(ArrayList::new));
        Link<Dispatch> signal = keep(signals, members.link(spec, LinkKind.SIGNAL, dispatcher, plant));
        grid.ifPresent(wiring -> wiring.place(model.area(spec), signal));
        RevenueMeter meter = new RevenueMeter(spec.name(), iso, model.output().ticks());
        Link<Reading> readings = keep(meter.readings, members.link(spec, LinkKind.METER, plant, market));
        Link<Registry> registry = keep(meter.registry, ideal("registry", plant, market));
        if (iso.closedLoop()) {
            feedback.add(new Dispatcher.Feedback(
                    spec.name(),
                    keep(meter.readings, members.link(spec, LinkKind.METER, plant, dispatcher)),
                    keep(meter.registry, ideal("registry", plant, dispatcher)),
                    keep(awards, ideal("awards of " + spec.name(), market, dispatcher))));
        }
        resources.add(new Resource(
                spec.name(),
                spec.rounds(),
                spec.online(),
                model.area(spec),
                members.isShown(spec),
                prices,
                offer,
                awards,
                readings,
                registry));
        return new Member(
                spec.name(),
                iso.market(),
                iso.grid().stepMicros(),
                model.gridStepMicros(),
                iso.grid().periodMicros(),
                iso.endMicros(),
                prices,
                offer,
                awards.get(0),
                signal,
                meter);
    }

    /** Enrols a member, and links its controller with its plant. */
    Site site(MemberSpec spec, Address controller, Address plant) {
        Member member = enrol(spec, controller, plant);
        return new Site(
                member,
                resources.get(resources.size() - 1).awards().get(1),
                members.link(spec, LinkKind.SETPOINT, controller, plant),
                members.link(spec, LinkKind.TELEMETRY, plant, controller));
    }

    /** Lets the grid feel the power of a member that is no battery of the scenario's. */
    Member connectToGrid(Member member, Address plant) {
        grid.ifPresent(wiring -> wiring.connectOther(model.area(members.spec(member)), plant, RevenueMeter.of(member)));
        return member;
    }

    Link<Dispatch> signal(Address receiver, Channel channel) {
        return keep(signals, simulation.link("signal", dispatcher, receiver, channel));
    }

    Link<Clearing> clearings(Address receiver, Channel channel) {
        return keep(subscribers, simulation.link("clearing", market, receiver, channel));
    }

    private <M> Link<M> ideal(String name, Address from, Address to) {
        return simulation.link(name, from, to, Channel.IDEAL);
    }
}
