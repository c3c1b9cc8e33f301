package org.tickwatt.scenarios.internal.run;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tickwatt.actors.Address;
import org.tickwatt.actors.Channel;
import org.tickwatt.actors.Link;
import org.tickwatt.actors.Simulation;
import org.tickwatt.actors.Time;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.controllers.internal.Operator;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.market.Clearing;
import org.tickwatt.market.Reading;
import org.tickwatt.market.Signal;
import org.tickwatt.market.internal.Awards;
import org.tickwatt.market.internal.Bulletin;
import org.tickwatt.market.internal.Counter;
import org.tickwatt.market.internal.Dispatcher;
import org.tickwatt.market.internal.Gate;
import org.tickwatt.market.internal.HourlyCounter;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.Market;
import org.tickwatt.market.internal.Registry;
import org.tickwatt.market.internal.Resource;
import org.tickwatt.market.internal.Rounds;
import org.tickwatt.market.internal.Span;
import org.tickwatt.market.internal.Stretch;
import org.tickwatt.market.internal.Tender;
import org.tickwatt.market.internal.Timeline;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.internal.Plant;
import org.tickwatt.plant.internal.SetPoint;
import org.tickwatt.scenarios.extension.Extension;
import org.tickwatt.scenarios.extension.Hub;
import org.tickwatt.scenarios.internal.model.BatterySpec;
import org.tickwatt.scenarios.internal.model.LinkKind;
import org.tickwatt.scenarios.internal.model.LinkSpec;
import org.tickwatt.scenarios.internal.model.Model;
import org.tickwatt.settings.InputException;

/** Wires a scenario: the ISO's two actors, and for each battery a plant, a controller and their links. */
final class Network implements Hub {
    /** Keeps the messages in memory to what batteries send in this many steps. Results do not depend on it. */
    private static final int BATTERY_STEPS_IN_FLIGHT = 216_000;
    /** The same where a step leaves only two numbers on a tape. */
    private static final int TAPED_STEPS_IN_FLIGHT = 1_800_000;

    /** One of a battery's seven links, and when its messages belong to the report's timeline. */
    record Owner(String battery, Optional<Span> showcased) {}

    private record Outlets(Address plant, Plant.Links links) {}

    private final Model model;
    private final Showcase showcase;
    private final Simulation simulation;
    private final Optional<Pacer> pacer;
    private final Address market;
    private final Address dispatcher;
    private final List<Resource> resources = new ArrayList<>();
    private final List<Link<Signal>> signals = new ArrayList<>();
    private final List<Dispatcher.Feedback> feedback = new ArrayList<>();
    private final List<Link<Clearing>> subscribers = new ArrayList<>();
    private final Map<String, Outlets> plants = new HashMap<>();
    private final Map<Link<?>, Owner> owners = new HashMap<>();

    Network(Model model, List<Extension> extensions, int threads) {
        this.model = model;
        showcase = Showcase.of(model);
        simulation = new Simulation(model.seed()).threads(threads);
        market = simulation.address("iso.market");
        dispatcher = simulation.address("iso.dispatcher");
        model.batteries().forEach(this::add);
        extensions.forEach(extension -> extension.connect(this));

        Dispatcher.Feed feed = new Dispatcher.Feed(
                ideal("signal hours", dispatcher, market), ideal("signal values", dispatcher, market));
        simulation.host(market, new Market(model.iso(), model.seed(), resources, feed, subscribers));
        simulation.host(dispatcher, new Dispatcher(model.iso(), resources, feed, signals, feedback));
        int steps = extensions.isEmpty() && stepsAreTaped() ? TAPED_STEPS_IN_FLIGHT : BATTERY_STEPS_IN_FLIGHT;
        long roomMicros = model.iso().grid().stepMicros() * steps / Math.max(1, resources.size());
        long windowMicros = Math.min(model.clock().windowMicros(), roomMicros);
        simulation.window(windowMicros).watchdog(model.clock().watchdog()).endWith(market);
        double pace = model.clock().pace();
        pacer = pace > 0 ? Optional.of(Pacer.join(simulation, pace, windowMicros)) : Optional.empty();
    }

    private boolean stepsAreTaped() {
        return !model.output().ticks()
                && !model.output().messages()
                && model.batteries().stream()
                        .allMatch(battery -> LinkSpec.isFixed(battery.link(LinkKind.SIGNAL))
                                && LinkSpec.isFixed(battery.link(LinkKind.METER)));
    }

    Optional<Outcome.Lag> lag() {
        return pacer.map(Pacer::lag);
    }

    Optional<Owner> owner(Link<?> link) {
        return Optional.ofNullable(owners.get(link));
    }

    private void add(BatterySpec battery) {
        Iso iso = model.iso();
        Address plant = simulation.address(battery.name() + ".plant");
        Address controller = simulation.address(battery.name() + ".controller");
        Link<Bulletin> prices = link(battery, LinkKind.PRICES, market, controller);
        Link<Condition> telemetry = link(battery, LinkKind.TELEMETRY, plant, controller);
        Link<Tender> offer = link(battery, LinkKind.OFFER, controller, market);
        List<Link<Awards>> awards = List.of(
                link(battery, LinkKind.AWARD, market, controller), link(battery, LinkKind.AWARD, market, plant));
        Link<SetPoint> setPoint = link(battery, LinkKind.SETPOINT, controller, plant);
        Link<Signal> signal = link(battery, LinkKind.SIGNAL, dispatcher, plant);
        List<Link<Reading>> meter = new ArrayList<>(List.of(link(battery, LinkKind.METER, plant, market)));
        List<Link<Registry>> registry =
                new ArrayList<>(List.of(ideal("registry", plant, market), ideal("registry", plant, controller)));
        if (iso.signal().closedLoop()) {
            meter.add(link(battery, LinkKind.METER, plant, dispatcher));
            registry.add(ideal("registry", plant, dispatcher));
            feedback.add(new Dispatcher.Feedback(meter.get(1), registry.get(2)));
        }
        signals.add(signal);

        resources.add(new Resource(
                battery.name(),
                battery.rounds(),
                battery.online(),
                showcase.includes(battery),
                new Counter.Direct(prices, offer, awards),
                meter.get(0),
                registry.get(0)));
        Plant.Links plantLinks =
                new Plant.Links(signal, awards.get(1), setPoint, meter, telemetry, new ArrayList<>(), registry);
        plants.put(battery.name(), new Outlets(plant, plantLinks));
        Plant.Duty plantDuty = new Plant.Duty(
                iso, battery.online(), battery.rounds(), model.output().ticks());
        simulation.host(plant, new Plant(battery.name(), battery.plant(), plantDuty, plantLinks));
        simulation.host(
                controller,
                new Operator(
                        battery.name(),
                        model.seed(),
                        battery.plant(),
                        new Operator.Duty(iso, battery.rounds(), battery.online(), battery.controller()),
                        new Operator.Links(prices, telemetry, awards.get(0), registry.get(1), offer, setPoint)));
    }

    private <M> Link<M> link(BatterySpec battery, LinkKind kind, Address from, Address to) {
        Link<M> link = simulation.link(Spelling.of(kind), from, to, LinkSpec.channel(battery.link(kind)));
        Optional<Span> shown =
                showcase.includes(battery) ? Optional.of(showcase.span(battery, kind)) : Optional.empty();
        owners.put(link, new Owner(battery.name(), shown));
        if (model.output().messages()) {
            simulation.trace(link, 0, Long.MAX_VALUE);
        } else {
            shown.ifPresent(span -> simulation.trace(link, span.fromMicros(), span.untilMicros()));
        }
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
        return keep(signals, simulation.link("signal", dispatcher, receiver, channel));
    }

    @Override
    public Link<Clearing> clearings(Address receiver, Channel channel) {
        return keep(subscribers, simulation.link("clearing", market, receiver, channel));
    }

    @Override
    public Link<CellState> telemetry(String battery, Address receiver, Channel channel) {
        Outlets outlets = outlets(battery);
        return keep(outlets.links().summaries(), simulation.link("telemetry", outlets.plant(), receiver, channel));
    }

    @Override
    public Link<Reading> meter(String battery, Address receiver, Channel channel) {
        Outlets outlets = outlets(battery);
        return keep(outlets.links().meter(), simulation.link("meter", outlets.plant(), receiver, channel));
    }

    @Override
    public Membership join(Address member, Duration lead) {
        if (plants.containsKey(member.name()) || lead.isNegative() || lead.compareTo(Gate.MAX_AHEAD) > 0) {
            throw new IllegalArgumentException(
                    member + " needs a name that no battery has, and a lead from 0 to 48 hours");
        }
        HourlyCounter.objection(model.iso()).ifPresent(need -> {
            throw new InputException(
                    member.name() + " joins the market through hourly messages, which need " + need + ".");
        });
        List<Link<Reading>> meter = new ArrayList<>(List.of(ideal("meter", member, market)));
        if (model.iso().signal().closedLoop()) {
            meter.add(ideal("meter", member, dispatcher));
            feedback.add(new Dispatcher.Feedback(meter.get(1), ideal("registry", member, dispatcher)));
        }
        Membership links = new Membership(
                ideal("prices", market, member),
                ideal("offer", member, market),
                ideal("award", market, member),
                signal(member, Channel.IDEAL),
                List.copyOf(meter));
        Rounds rounds = new Rounds(
                model.iso(),
                Stretch.HOUR,
                Timeline.constant(new Rounds.Terms(Time.micros(lead), Stretch.HOUR, false, false)),
                0);
        resources.add(new Resource(
                member.name(),
                rounds,
                Timeline.constant(true),
                false,
                new HourlyCounter(links.prices(), links.offer(), links.award()),
                meter.get(0),
                ideal("registry", member, market)));
        return links;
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
