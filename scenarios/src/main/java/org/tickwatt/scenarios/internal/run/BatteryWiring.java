package org.tickwatt.scenarios.internal.run;

import static org.tickwatt.scenarios.internal.run.Members.keep;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tickwatt.actors.Address;
import org.tickwatt.actors.Channel;
import org.tickwatt.actors.Link;
import org.tickwatt.actors.Simulation;
import org.tickwatt.controllers.internal.Computer;
import org.tickwatt.controllers.internal.ControllerSpecs;
import org.tickwatt.controllers.internal.Operator;
import org.tickwatt.market.Reading;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.Registry;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.Site;
import org.tickwatt.plant.Telemetry;
import org.tickwatt.plant.followers.FollowerSource;
import org.tickwatt.plant.internal.Aggregator;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.plant.internal.Commands;
import org.tickwatt.plant.internal.Contribution;
import org.tickwatt.plant.internal.Followed;
import org.tickwatt.plant.internal.GridFeed;
import org.tickwatt.plant.internal.Orders;
import org.tickwatt.plant.internal.Plant;
import org.tickwatt.plant.internal.PlantSpec;
import org.tickwatt.plant.internal.RequestSource;
import org.tickwatt.plant.internal.RevenueMeter;
import org.tickwatt.plant.internal.TelemetryTimes;
import org.tickwatt.scenarios.internal.model.AggregatorSpec;
import org.tickwatt.scenarios.internal.model.BatterySpec;
import org.tickwatt.scenarios.internal.model.LinkKind;
import org.tickwatt.scenarios.internal.model.MemberSpec;
import org.tickwatt.scenarios.internal.model.Model;

/** Hosts the scenario's batteries and aggregators: each is a plant and a controller that join the market as anyone may. */
final class BatteryWiring {
    /** Where others can listen to a battery. */
    private record Outlets(Address plant, RevenueMeter meter, List<Link<Telemetry>> telemetry) {}

    private final Model model;
    private final Iso iso;
    private final Simulation simulation;
    private final Members members;
    private final IsoWiring isoWiring;
    private final Map<String, Outlets> plants = new HashMap<>();
    private final Map<Computer.Spec, Computer> computers = new HashMap<>();

    BatteryWiring(Model model, Simulation simulation, Members members, IsoWiring isoWiring) {
        this.model = model;
        this.simulation = simulation;
        this.members = members;
        this.isoWiring = isoWiring;
        iso = model.iso();
    }

    void add(BatterySpec battery) {
        MemberSpec spec = battery.member();
        Address plant = simulation.address(battery.name() + ".plant");
        Address controller = simulation.address(battery.name() + ".controller");
        Site site = isoWiring.site(members.admit(spec), controller, plant);
        Outlets outlets =
                new Outlets(plant, RevenueMeter.of(site.member()), new ArrayList<>(List.of(site.telemetry())));
        plants.put(battery.name(), outlets);
        Link<Registry> retirement = keep(outlets.meter().registry, ideal("registry", plant, controller));
        Plant.Duty service =
                new Plant.Duty(iso, spec.online(), new TelemetryTimes.BeforeSolves(spec.rounds()), outlets.telemetry());
        Orders orders = new Orders(
                site,
                iso,
                battery.plant(),
                isoWiring.grid.flatMap(wiring ->
                        wiring.relay(model.area(spec), from -> members.link(spec, LinkKind.FREQUENCY, from, plant))));
        ControllerSpecs specs = battery.controller()::at;
        AggregatorSpec aggregator = model.aggregator(battery.name()).orElse(null);
        if (aggregator == null) {
            hostPlant(battery.name(), model.area(spec), battery.plant(), service, orders, battery.follower());
        } else {
            isoWiring.connectToGrid(site.member(), plant);
            Link<Optional<BatteryModel>> size = ideal("size", plant, controller);
            aggregator
                    .members()
                    .forEach(member -> members.deliveries(spec).include(members.deliveries(member.member())));
            List<Aggregator.Ties> ties = aggregator.members().stream()
                    .map(member -> tie(member, plant, model.area(spec)))
                    .toList();
            Aggregator.Members fleet = new Aggregator.Members(aggregator.fleet(), ties, aggregator.split(), size);
            simulation.host(
                    plant, new Aggregator(battery.plant(), service, orders, outlets.meter(), fleet), "aggregators");
            specs = new ControllerSpecs.Resizing(battery.controller(), size, aggregator.resize());
        }
        Operator.Duty duty = new Operator.Duty(iso, spec.rounds(), spec.online(), specs);
        simulation.host(
                controller,
                new Operator(model.seed(), battery.plant(), duty, site, retirement, ports(controller, battery)),
                "controllers");
    }

    /** To each computer that the controller uses at any time. */
    private Map<Computer.Spec, Computer.Port> ports(Address controller, BatterySpec battery) {
        Map<Computer.Spec, Computer.Port> ports = new LinkedHashMap<>();
        battery.controller().values().stream()
                .flatMap(spec -> spec.solving().computer().stream())
                .distinct()
                .forEach(used -> ports.put(
                        used,
                        computers
                                .computeIfAbsent(used, spec -> Computer.join(simulation, spec))
                                .connect(simulation, controller)));
        return ports;
    }

    /** Adds an aggregator's member, of which the ISO knows nothing. */
    private Aggregator.Ties tie(AggregatorSpec.FleetMember member, Address aggregator, int usualArea) {
        MemberSpec spec = members.admit(member.member());
        Address plant = simulation.address(spec.name() + ".plant");
        RevenueMeter meter = new RevenueMeter(spec.name(), iso, model.output().ticks());
        Aggregator.Ties ties = new Aggregator.Ties(
                members.link(spec, LinkKind.COMMAND, aggregator, plant),
                members.link(spec, LinkKind.TELEMETRY, plant, aggregator),
                keep(meter.contributions, ideal("contribution", plant, aggregator)),
                keep(meter.registry, ideal("registry", plant, aggregator)),
                spec.online().at(0),
                spec.link(LinkKind.TELEMETRY).at(0).tap().isPresent());
        Outlets outlets = new Outlets(plant, meter, new ArrayList<>(List.of(ties.telemetry())));
        plants.put(spec.name(), outlets);
        Plant.Duty service = new Plant.Duty(iso, spec.online(), new TelemetryTimes.WithReadings(), outlets.telemetry());
        hostPlant(
                spec.name(),
                spec.area().orElse(usualArea),
                member.plant(),
                service,
                new Commands(ties.command(), member.plant()),
                member.follower());
        return ties;
    }

    private void hostPlant(
            String name,
            int area,
            PlantSpec spec,
            Plant.Duty duty,
            RequestSource orders,
            Optional<FollowerSource> follower) {
        RequestSource requests =
                follower.isPresent() ? new Followed(name, iso, spec.battery(), orders, follower.get()) : orders;
        Outlets outlets = outlets(name);
        Optional<GridFeed> feed =
                isoWiring.grid.flatMap(wiring -> wiring.connectBattery(area, outlets.plant(), outlets.meter()));
        simulation.host(outlets.plant(), new Plant(spec, duty, requests, outlets.meter(), feed), "plants");
    }

    Link<CellState> telemetry(String battery, Address receiver, Channel channel) {
        Outlets outlets = outlets(battery);
        return keep(outlets.telemetry(), simulation.link("telemetry", outlets.plant(), receiver, channel))
                .receivedAs(Telemetry::state);
    }

    Link<Reading> meter(String battery, Address receiver, Channel channel) {
        Outlets outlets = outlets(battery);
        if (!outlets.meter().contributions.isEmpty()) {
            return keep(
                            outlets.meter().contributions,
                            simulation.<Contribution>link("meter", outlets.plant(), receiver, channel))
                    .receivedAs(Contribution::reading);
        }
        return keep(outlets.meter().readings, simulation.link("meter", outlets.plant(), receiver, channel));
    }

    private Outlets outlets(String battery) {
        Outlets outlets = plants.get(battery);
        if (outlets == null) {
            throw new IllegalArgumentException("the scenario has no battery " + battery);
        }
        return outlets;
    }

    private <M> Link<M> ideal(String name, Address from, Address to) {
        return simulation.link(name, from, to, Channel.IDEAL);
    }
}
