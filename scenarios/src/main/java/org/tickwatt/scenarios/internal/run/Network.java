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
import org.tickwatt.controllers.internal.ControllerSpec;
import org.tickwatt.controllers.internal.Operator;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.market.Award;
import org.tickwatt.market.Clearing;
import org.tickwatt.market.Offer;
import org.tickwatt.market.Prices;
import org.tickwatt.market.Reading;
import org.tickwatt.market.Signal;
import org.tickwatt.market.internal.Dispatcher;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.Market;
import org.tickwatt.market.internal.MarketRules;
import org.tickwatt.market.internal.Resource;
import org.tickwatt.market.internal.Span;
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

/** Wires a scenario: the ISO's two actors, and for each battery a plant, a controller and their links. */
final class Network implements Hub {
    /** Keeps the messages in memory to what this many batteries send in an hour. Results do not depend on it. */
    private static final int BATTERY_HOURS_IN_FLIGHT = 120;

    /** One of a battery's seven links, and when its messages belong to the report's timeline. */
    record Owner(String battery, Optional<Span> showcased) {}

    private record Outlets(Address plant, Plant.Links links) {}

    private final Model model;
    private final Showcase showcase;
    private final Simulation simulation;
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
        simulation = new Simulation(model.seed());
        market = simulation.address("iso.market");
        dispatcher = simulation.address("iso.dispatcher");
        model.batteries().forEach(this::add);
        extensions.forEach(extension -> extension.connect(this));

        Dispatcher.Feed feed = new Dispatcher.Feed(
                ideal("signal hours", dispatcher, market), ideal("signal values", dispatcher, market));
        simulation.host(market, new Market(model.iso(), model.seed(), resources, feed, subscribers));
        simulation.host(dispatcher, new Dispatcher(model.iso(), foresight(), feed, signals, feedback));
        long roomMicros = Time.HOUR * BATTERY_HOURS_IN_FLIGHT / Math.max(1, resources.size());
        simulation
                .window(Math.min(model.clock().windowMicros(), roomMicros))
                .threads(threads)
                .watchdog(model.clock().watchdog())
                .endWith(market);
    }

    Optional<Owner> owner(Link<?> link) {
        return Optional.ofNullable(owners.get(link));
    }

    private void add(BatterySpec battery) {
        Iso iso = model.iso();
        Address plant = simulation.address(battery.name() + ".plant");
        Address controller = simulation.address(battery.name() + ".controller");
        Link<Prices> prices = link(battery, LinkKind.PRICES, market, controller);
        Link<CellState> telemetry = link(battery, LinkKind.TELEMETRY, plant, controller);
        Link<Offer> offer = link(battery, LinkKind.OFFER, controller, market);
        List<Link<Award>> awards = List.of(
                link(battery, LinkKind.AWARD, market, controller), link(battery, LinkKind.AWARD, market, plant));
        Link<SetPoint> setPoint = link(battery, LinkKind.SETPOINT, controller, plant);
        Link<Signal> signal = link(battery, LinkKind.SIGNAL, dispatcher, plant);
        List<Link<Reading>> meter = new ArrayList<>(List.of(link(battery, LinkKind.METER, plant, market)));
        List<Link<Resource.Retirement>> registry =
                new ArrayList<>(List.of(ideal("registry", plant, market), ideal("registry", plant, controller)));
        if (iso.signal().closedLoop()) {
            meter.add(link(battery, LinkKind.METER, plant, dispatcher));
            registry.add(ideal("registry", plant, dispatcher));
            feedback.add(new Dispatcher.Feedback(meter.get(1), registry.get(2)));
        }
        signals.add(signal);

        Timeline<Resource.Terms> terms = battery.controller().map(ControllerSpec::terms);
        resources.add(new Resource(
                battery.name(),
                terms,
                battery.online(),
                battery.pricesAdvanceMicros(),
                showcase.includes(battery),
                prices,
                offer,
                awards,
                meter.get(0),
                registry.get(0)));
        Plant.Links plantLinks =
                new Plant.Links(signal, awards.get(1), setPoint, meter, new ArrayList<>(List.of(telemetry)), registry);
        plants.put(battery.name(), new Outlets(plant, plantLinks));
        Plant.Duty plantDuty = new Plant.Duty(
                iso.hours(), battery.online(), terms, model.output().ticks());
        simulation.host(plant, new Plant(battery.name(), battery.plant(), plantDuty, plantLinks));
        simulation.host(
                controller,
                new Operator(
                        battery.name(),
                        model.seed(),
                        battery.plant(),
                        new Operator.Duty(
                                iso.hours(),
                                battery.online(),
                                battery.controller(),
                                iso.rules().pay()),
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

    private Dispatcher.Foresight foresight() {
        long aheadHours = 0;
        int horizonHours = 1;
        for (Resource resource : resources) {
            for (Resource.Terms terms : resource.terms().values()) {
                if (terms.foreseesSignal()) {
                    long earlyMicros = terms.leadMicros() + resource.pricesAdvanceMicros();
                    aheadHours = Math.max(aheadHours, terms.horizonHours() - 1L + Span.hoursBegun(earlyMicros));
                    horizonHours = Math.max(horizonHours, terms.horizonHours());
                }
            }
        }
        return new Dispatcher.Foresight(
                (int) aheadHours, Math.min(model.iso().dataHours(), model.iso().hours() + horizonHours - 1));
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
        return keep(outlets.links().telemetry(), simulation.link("telemetry", outlets.plant(), receiver, channel));
    }

    @Override
    public Link<Reading> meter(String battery, Address receiver, Channel channel) {
        Outlets outlets = outlets(battery);
        return keep(outlets.links().meter(), simulation.link("meter", outlets.plant(), receiver, channel));
    }

    @Override
    public Membership join(Address member, Duration lead) {
        if (plants.containsKey(member.name()) || lead.isNegative() || lead.compareTo(MarketRules.MAX_LEAD) > 0) {
            throw new IllegalArgumentException(
                    member + " needs a name that no battery has, and a lead from 0 to 6 hours");
        }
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
        Timeline<Resource.Terms> terms = Timeline.constant(new Resource.Terms(Time.micros(lead), 1, false, false));
        resources.add(new Resource(
                member.name(),
                terms,
                Timeline.constant(true),
                0,
                false,
                links.prices(),
                links.offer(),
                List.of(links.award()),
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
