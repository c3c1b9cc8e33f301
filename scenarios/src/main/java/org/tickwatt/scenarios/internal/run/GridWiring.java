package org.tickwatt.scenarios.internal.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.tickwatt.actors.Address;
import org.tickwatt.actors.Channel;
import org.tickwatt.actors.Link;
import org.tickwatt.actors.Simulation;
import org.tickwatt.market.Reading;
import org.tickwatt.market.internal.Grid;
import org.tickwatt.market.internal.GridSpec;
import org.tickwatt.market.internal.GridWatch;
import org.tickwatt.market.internal.Infeed;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.LocalCalls;
import org.tickwatt.market.internal.LocalDroop;
import org.tickwatt.market.internal.Registry;
import org.tickwatt.market.protocol.Dispatch;
import org.tickwatt.market.protocol.Frequency;
import org.tickwatt.plant.internal.FrequencyRelay;
import org.tickwatt.plant.internal.GridFeed;
import org.tickwatt.plant.internal.RevenueMeter;
import org.tickwatt.scenarios.internal.model.Model;

/** Connects the grid with the plants and the ISO. Only the frequency that a plant measures travels on a link of the study. */
final class GridWiring {
    final Address address;
    /** Absent unless a signal depends on the grid. */
    final Optional<GridWatch> watch;
    /** Absent unless a reserve is on local droop. */
    final Optional<LocalCalls.Feed> calls;

    private final GridSpec spec;
    private final Simulation simulation;
    private final LocalDroop droop;
    private final boolean finerThanIso;
    private final List<Infeed> plants = new ArrayList<>();
    private final List<List<Link<Frequency>>> listeners = new ArrayList<>();
    private final Map<Link<Dispatch>, Integer> signalsAbroad = new HashMap<>();

    GridWiring(GridSpec spec, Model model, Simulation simulation, Address market, Address dispatcher) {
        this.spec = spec;
        this.simulation = simulation;
        Iso iso = model.iso();
        address = simulation.address("grid.model");
        droop = new LocalDroop(iso);
        finerThanIso = spec.stepMicros() < iso.grid().stepMicros();
        spec.names().forEach(name -> listeners.add(new ArrayList<>()));
        Optional<GridWatch.Links> control = iso.closedLoop()
                ? Optional.of(new GridWatch.Links(
                        ideal("states", address, dispatcher), ideal("slow units", dispatcher, address)))
                : Optional.empty();
        watch = control.map(links -> new GridWatch(spec, iso, links, signalsAbroad));
        calls = droop.products().isEmpty()
                ? Optional.empty()
                : Optional.of(
                        new LocalCalls.Feed(ideal("local calls", address, market), listeners.size(), spec.isoArea()));
        Grid.Links links = new Grid.Links(plants, listeners, control, calls.map(LocalCalls.Feed::steps));
        simulation.host(
                address, new Grid(spec, iso, model.seed(), model.output().ticks(), links));
    }

    /** Empty if the plant's readings serve: it has some, and the grid's step is theirs. */
    Optional<GridFeed> connectBattery(int area, Address plant, RevenueMeter meter) {
        Link<Reading> means = ideal("power", plant, address);
        plants.add(new Infeed(area, means, Optional.empty(), registry(plant, meter)));
        if (finerThanIso || meter.readings.isEmpty()) {
            return Optional.of(new GridFeed(means, spec.stepMicros()));
        }
        meter.readings.add(means);
        return Optional.empty();
    }

    /** Anyone else's power is known from the meter's readings, or sooner from {@code Meter.flow}. */
    void connectOther(int area, Address plant, RevenueMeter meter) {
        Link<Reading> means = ideal("power", plant, address);
        Link<Double> changes = ideal("changes", plant, address);
        meter.readings.add(means);
        meter.changes.add(changes);
        plants.add(new Infeed(area, means, Optional.of(changes), registry(plant, meter)));
    }

    private Link<Registry> registry(Address plant, RevenueMeter meter) {
        Link<Registry> registry = ideal("registry", plant, address);
        meter.registry.add(registry);
        return registry;
    }

    /** So that the signal brings local droop as it stands in the member's own area. */
    void place(int area, Link<Dispatch> signal) {
        if (area != spec.isoArea() && calls.isPresent()) {
            signalsAbroad.put(signal, area);
        }
    }

    /** Makes a link from the grid, and sends an area's frequency on it. */
    Link<Frequency> frequency(int area, Function<Address, Link<Frequency>> from) {
        Link<Frequency> link = from.apply(address);
        listeners.get(area).add(link);
        return link;
    }

    /** Empty unless a reserve is on local droop. */
    Optional<FrequencyRelay> relay(int area, Function<Address, Link<Frequency>> from) {
        return calls.map(present -> new FrequencyRelay(frequency(area, from), droop));
    }

    private <M> Link<M> ideal(String name, Address from, Address to) {
        return simulation.link(name, from, to, Channel.IDEAL);
    }
}
