package org.tickwatt.scenarios.internal.run;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tickwatt.actors.Address;
import org.tickwatt.actors.Channel;
import org.tickwatt.actors.Link;
import org.tickwatt.actors.Simulation;
import org.tickwatt.actors.Time;
import org.tickwatt.controllers.internal.Computer;
import org.tickwatt.controllers.internal.ControllerSpecs;
import org.tickwatt.controllers.internal.Operator;
import org.tickwatt.market.Clearing;
import org.tickwatt.market.Reading;
import org.tickwatt.market.Signal;
import org.tickwatt.market.internal.Dispatcher;
import org.tickwatt.market.internal.Gate;
import org.tickwatt.market.internal.GridSpec;
import org.tickwatt.market.internal.HourlyMessages;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.Market;
import org.tickwatt.market.internal.Registry;
import org.tickwatt.market.internal.Resource;
import org.tickwatt.market.internal.Rounds;
import org.tickwatt.market.internal.Span;
import org.tickwatt.market.internal.Stretch;
import org.tickwatt.market.protocol.Awards;
import org.tickwatt.market.protocol.Bulletin;
import org.tickwatt.market.protocol.Dispatch;
import org.tickwatt.market.protocol.Frequency;
import org.tickwatt.market.protocol.Member;
import org.tickwatt.market.protocol.Offers;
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
import org.tickwatt.scenarios.extension.Extension;
import org.tickwatt.scenarios.extension.Hub;
import org.tickwatt.scenarios.internal.model.AgentSpec;
import org.tickwatt.scenarios.internal.model.AggregatorSpec;
import org.tickwatt.scenarios.internal.model.BatterySpec;
import org.tickwatt.scenarios.internal.model.LinkKind;
import org.tickwatt.scenarios.internal.model.LinkSpec;
import org.tickwatt.scenarios.internal.model.MemberSpec;
import org.tickwatt.scenarios.internal.model.Model;
import org.tickwatt.settings.InputException;

/** Wires a scenario: the ISO's two actors, and whoever joins them. A battery is a plant and a controller that join as anyone may. */
final class Network implements Hub {
    /** Keeps the messages in memory to what batteries send in this many steps. Results do not depend on it. */
    private static final int BATTERY_STEPS_IN_FLIGHT = 216_000;
    /** The same where a step leaves only two numbers on a tape. */
    private static final int TAPED_STEPS_IN_FLIGHT = 1_800_000;

    /** One of a member's links, and when its messages belong to the report's timeline. */
    record Owner(String member, LinkKind kind, Optional<Span> showcased) {}

    /** Where others can listen to a battery. */
    private record Outlets(Address plant, RevenueMeter meter, List<Link<Telemetry>> telemetry) {}

    private final Model model;
    private final Iso iso;
    private final Showcase showcase;
    private final Simulation simulation;
    private final Routes routes;
    private final Optional<Pacer> pacer;
    private final Address market;
    private final Address dispatcher;
    private final Optional<GridWiring> grid;
    /** Those that the scenario names, and that have not joined yet. */
    private final Map<String, MemberSpec> awaited = new LinkedHashMap<>();

    private final Map<String, MemberSpec> members = new LinkedHashMap<>();
    private final List<Resource> resources = new ArrayList<>();
    private final List<Link<Dispatch>> signals = new ArrayList<>();
    private final List<Dispatcher.Feedback> feedback = new ArrayList<>();
    private final List<Link<Clearing>> subscribers = new ArrayList<>();
    private final Map<String, Outlets> plants = new HashMap<>();
    private final Map<String, Deliveries> deliveries = new HashMap<>();
    private final Map<Computer.Spec, Computer> computers = new HashMap<>();
    private final Map<Link<?>, Owner> owners = new HashMap<>();

    Network(Model model, List<Extension> extensions, int threads) {
        this.model = model;
        iso = model.iso();
        showcase = Showcase.of(model);
        simulation = new Simulation(model.seed()).threads(threads);
        routes = new Routes(simulation, iso);
        market = simulation.address("iso.market");
        dispatcher = simulation.address("iso.dispatcher");
        grid = model.grid().map(spec -> new GridWiring(spec, model, simulation, market, dispatcher));
        model.batteries().forEach(battery -> awaited.put(battery.name(), battery.member()));
        model.agents().forEach(agent -> awaited.put(agent.member().name(), agent.member()));
        model.batteries().forEach(this::add);
        model.agents().forEach(this::add);
        extensions.forEach(extension -> extension.connect(this));
        awaited.keySet().stream().findFirst().ifPresent(name -> {
            throw new InputException(
                    "agents." + name + " has no type, and no participant of that name joins the market.");
        });
        Dispatcher.Feed feed = new Dispatcher.Feed(
                ideal("signal hours", dispatcher, market), ideal("signal values", dispatcher, market));
        simulation.host(
                market,
                new Market(iso, model.seed(), resources, feed, grid.flatMap(wiring -> wiring.calls), subscribers));
        simulation.host(
                dispatcher,
                new Dispatcher(iso, resources, feed, signals, feedback, grid.flatMap(wiring -> wiring.watch)));
        int steps = extensions.isEmpty() && stepsAreTaped() ? TAPED_STEPS_IN_FLIGHT : BATTERY_STEPS_IN_FLIGHT;
        long roomMicros = gridStepMicros() * steps / Math.max(1, resources.size());
        long windowMicros = Math.min(model.clock().windowMicros(), roomMicros);
        simulation.window(windowMicros).watchdog(model.clock().watchdog()).endWith(market);
        double pace = model.clock().pace();
        pacer = pace > 0 ? Optional.of(Pacer.join(simulation, pace, windowMicros)) : Optional.empty();
    }

    private boolean stepsAreTaped() {
        return model.aggregators().isEmpty()
                && !model.output().ticks()
                && !model.output().messages()
                && members().stream()
                        .allMatch(member -> LinkSpec.isFixed(member.link(LinkKind.SIGNAL))
                                && LinkSpec.isFixed(member.link(LinkKind.METER)));
    }

    /** In the order in which they joined. */
    Collection<MemberSpec> members() {
        return members.values();
    }

    Optional<Outcome.Lag> lag() {
        return pacer.map(Pacer::lag);
    }

    Deliveries deliveries(MemberSpec member) {
        return deliveries.computeIfAbsent(member.name(), name -> new Deliveries(iso, member));
    }

    boolean keepsWorstHour(MemberSpec member) {
        return showcase.timed().contains(member.name());
    }

    Optional<Owner> owner(Link<?> link) {
        return Optional.ofNullable(owners.get(link));
    }

    private void add(BatterySpec battery) {
        MemberSpec spec = battery.member();
        Address plant = simulation.address(battery.name() + ".plant");
        Address controller = simulation.address(battery.name() + ".controller");
        Site site = site(admit(battery.name(), 0), controller, plant);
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
                grid.flatMap(wiring -> wiring.relay(area(spec), from -> link(spec, LinkKind.FREQUENCY, from, plant))));
        ControllerSpecs specs = battery.controller()::at;
        AggregatorSpec aggregator = model.aggregator(battery.name()).orElse(null);
        if (aggregator == null) {
            hostPlant(battery.name(), area(spec), battery.plant(), service, orders, battery.follower());
        } else {
            felt(site.member(), plant);
            Link<Optional<BatteryModel>> size = ideal("size", plant, controller);
            aggregator.members().forEach(member -> deliveries(spec).include(deliveries(member.member())));
            List<Aggregator.Ties> ties = aggregator.members().stream()
                    .map(member -> tie(member, plant, area(spec)))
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

    /** Adds a member, of which the ISO knows nothing. */
    private Aggregator.Ties tie(AggregatorSpec.FleetMember member, Address aggregator, int usualArea) {
        MemberSpec spec = member.member();
        members.put(spec.name(), spec);
        Address plant = simulation.address(spec.name() + ".plant");
        RevenueMeter meter = new RevenueMeter(spec.name(), iso, model.output().ticks());
        Aggregator.Ties ties = new Aggregator.Ties(
                link(spec, LinkKind.COMMAND, aggregator, plant),
                link(spec, LinkKind.TELEMETRY, plant, aggregator),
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
        Optional<GridFeed> feed = grid.flatMap(wiring -> wiring.connectBattery(area, outlets.plant(), outlets.meter()));
        simulation.host(outlets.plant(), new Plant(spec, duty, requests, outlets.meter(), feed), "plants");
    }

    private void add(AgentSpec agent) {
        agent.source().ifPresent(source -> {
            Address address = simulation.address(agent.member().name() + ".agent");
            simulation.host(
                    address,
                    new HostedAgent(source, enrol(admit(agent.member().name(), 0), address, address)),
                    "agents");
        });
    }

    @Override
    public Member join(Address member) {
        return felt(enrol(admit(member.name(), Rounds.usualLeadMicros(iso, Stretch.HOUR)), member, member), member);
    }

    @Override
    public Site join(String name, Address controller, Address plant) {
        if (controller.equals(plant)) {
            throw new IllegalArgumentException(name + " is one participant, and so joins by its address alone");
        }
        Site site = site(admit(name, Rounds.usualLeadMicros(iso, Stretch.HOUR)), controller, plant);
        felt(site.member(), plant);
        return site;
    }

    /** Connects a member that is no {@link Plant} to the grid. */
    private Member felt(Member member, Address plant) {
        grid.ifPresent(wiring -> wiring.connectOther(area(spec(member)), plant, RevenueMeter.of(member)));
        return member;
    }

    private long gridStepMicros() {
        return model.grid().map(GridSpec::stepMicros).orElse(iso.grid().stepMicros());
    }

    private int area(MemberSpec member) {
        return member.area().orElse(model.grid().map(GridSpec::isoArea).orElse(0));
    }

    private MemberSpec spec(Member member) {
        return Objects.requireNonNull(members.get(member.name()));
    }

    private Site site(MemberSpec spec, Address controller, Address plant) {
        Member member = enrol(spec, controller, plant);
        return new Site(
                member,
                resources.get(resources.size() - 1).awards().get(1),
                link(spec, LinkKind.SETPOINT, controller, plant),
                link(spec, LinkKind.TELEMETRY, plant, controller));
    }

    @Override
    public Membership join(Address address, Duration lead) {
        if (lead.isNegative() || lead.compareTo(Gate.MAX_AHEAD) > 0) {
            throw new IllegalArgumentException(address + " needs a lead from 0 to 48 hours");
        }
        HourlyMessages hourly = new HourlyMessages(iso);
        hourly.objection().ifPresent(need -> {
            throw new InputException(address.name() + " joins the market through hourly messages, which need " + need
                    + "; join without a lead for the messages of any market.");
        });
        Member member = felt(enrol(admit(address.name(), Time.micros(lead)), address, address), address);
        return new Membership(
                member.prices().receivedAs(hourly::prices),
                member.offer().sentAs(hourly::offers),
                member.award().receivedAs(hourly::award),
                asOneValue(member.signal()),
                List.copyOf(RevenueMeter.of(member).readings));
    }

    /** The lead is for one that the scenario does not name. */
    private MemberSpec admit(String name, long leadMicros) {
        MemberSpec named = awaited.remove(name);
        MemberSpec spec = named != null ? named : MemberSpec.plain(name, iso, leadMicros);
        if (members.putIfAbsent(name, spec) != null) {
            throw new IllegalArgumentException(name + " needs a name that no battery or other member has");
        }
        return spec;
    }

    private Member enrol(MemberSpec spec, Address controller, Address plant) {
        Link<Bulletin> prices = link(spec, LinkKind.PRICES, market, controller);
        Link<Offers> offer = link(spec, LinkKind.OFFER, controller, market);
        List<Link<Awards>> awards = Stream.of(controller, plant)
                .distinct()
                .map(to -> this.<Awards>link(spec, LinkKind.AWARD, market, to))
                .collect(Collectors.toCollection(ArrayList::new));
        Link<Dispatch> signal = keep(signals, link(spec, LinkKind.SIGNAL, dispatcher, plant));
        grid.ifPresent(wiring -> wiring.place(area(spec), signal));
        RevenueMeter meter = new RevenueMeter(spec.name(), iso, model.output().ticks());
        Link<Reading> readings = keep(meter.readings, link(spec, LinkKind.METER, plant, market));
        Link<Registry> registry = keep(meter.registry, ideal("registry", plant, market));
        if (iso.closedLoop()) {
            feedback.add(new Dispatcher.Feedback(
                    spec.name(),
                    keep(meter.readings, link(spec, LinkKind.METER, plant, dispatcher)),
                    keep(meter.registry, ideal("registry", plant, dispatcher)),
                    keep(awards, ideal("awards of " + spec.name(), market, dispatcher))));
        }
        resources.add(new Resource(
                spec.name(),
                spec.rounds(),
                spec.online(),
                area(spec),
                isShown(spec),
                prices,
                offer,
                awards,
                readings,
                registry));
        return new Member(
                spec.name(),
                iso.market(),
                iso.grid().stepMicros(),
                gridStepMicros(),
                iso.grid().periodMicros(),
                iso.endMicros(),
                prices,
                offer,
                awards.get(0),
                signal,
                meter);
    }

    /** Of the member that joined last. */
    private boolean isShown(MemberSpec member) {
        return showcase.includes(member, members.size() - 1);
    }

    private <M> Link<M> link(MemberSpec member, LinkKind kind, Address from, Address to) {
        Link<M> link = routes.link(member, kind, from, to);
        Optional<Span> shown = isShown(member) ? Optional.of(showcase.span(member, kind)) : Optional.empty();
        owners.put(link, new Owner(member.name(), kind, shown));
        if (model.output().messages() || (keepsWorstHour(member) && WorstHour.TRACED.contains(kind))) {
            simulation.trace(link, 0, Long.MAX_VALUE);
        } else {
            shown.ifPresent(span -> simulation.trace(link, span.fromMicros(), span.untilMicros()));
        }
        deliveries(member).follow(simulation, link, kind);
        return link;
    }

    private <M> Link<M> ideal(String name, Address from, Address to) {
        return simulation.link(name, from, to, Channel.IDEAL);
    }

    @Override
    public Simulation simulation() {
        return simulation;
    }

    @Override
    public Link<Signal> signal(Address receiver, Channel channel) {
        return asOneValue(keep(signals, simulation.link("signal", dispatcher, receiver, channel)));
    }

    @Override
    public Link<Frequency> frequency(Member member) {
        MemberSpec spec = spec(member);
        return grid.orElseThrow(() -> new InputException(member.name()
                        + " measures the frequency, but the scenario has no grid; add one, as in grid.step = 20ms."))
                .frequency(
                        area(spec),
                        from -> link(
                                spec, LinkKind.FREQUENCY, from, member.signal().receiver()));
    }

    private Link<Signal> asOneValue(Link<Dispatch> signal) {
        return signal.receivedAs(dispatch -> new Signal(iso.signal(dispatch)));
    }

    @Override
    public Link<Clearing> clearings(Address receiver, Channel channel) {
        return keep(subscribers, simulation.link("clearing", market, receiver, channel));
    }

    @Override
    public Link<CellState> telemetry(String battery, Address receiver, Channel channel) {
        Outlets outlets = outlets(battery);
        return keep(outlets.telemetry(), simulation.link("telemetry", outlets.plant(), receiver, channel))
                .receivedAs(Telemetry::state);
    }

    @Override
    public Link<Reading> meter(String battery, Address receiver, Channel channel) {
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

    private static <M> Link<M> keep(List<Link<M>> links, Link<M> link) {
        links.add(link);
        return link;
    }
}
