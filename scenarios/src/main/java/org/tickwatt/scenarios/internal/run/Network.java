package org.tickwatt.scenarios.internal.run;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.tickwatt.actors.Address;
import org.tickwatt.actors.Channel;
import org.tickwatt.actors.Link;
import org.tickwatt.actors.Simulation;
import org.tickwatt.actors.Time;
import org.tickwatt.market.Clearing;
import org.tickwatt.market.Reading;
import org.tickwatt.market.Signal;
import org.tickwatt.market.internal.Gate;
import org.tickwatt.market.internal.HourlyMessages;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.Rounds;
import org.tickwatt.market.internal.Stretch;
import org.tickwatt.market.protocol.Dispatch;
import org.tickwatt.market.protocol.Frequency;
import org.tickwatt.market.protocol.Member;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.Site;
import org.tickwatt.plant.internal.RevenueMeter;
import org.tickwatt.scenarios.extension.Extension;
import org.tickwatt.scenarios.extension.Hub;
import org.tickwatt.scenarios.internal.model.AgentSpec;
import org.tickwatt.scenarios.internal.model.LinkKind;
import org.tickwatt.scenarios.internal.model.LinkSpec;
import org.tickwatt.scenarios.internal.model.MemberSpec;
import org.tickwatt.scenarios.internal.model.Model;
import org.tickwatt.settings.InputException;

/** Wires a scenario into a simulation, and is the hub at which extensions join it. */
final class Network implements Hub {
    /** Keeps the messages in memory to what batteries send in this many steps. Results do not depend on it. */
    private static final int BATTERY_STEPS_IN_FLIGHT = 216_000;
    /** The same where a step leaves only two numbers on a tape. */
    private static final int TAPED_STEPS_IN_FLIGHT = 1_800_000;

    private final Model model;
    private final Iso iso;
    private final Simulation simulation;
    private final Members members;
    private final IsoWiring isoWiring;
    private final BatteryWiring batteries;
    private final Optional<Pacer> pacer;

    Network(Model model, List<Extension> extensions, int threads) {
        this.model = model;
        iso = model.iso();
        simulation = new Simulation(model.seed()).threads(threads);
        members = new Members(model, simulation);
        isoWiring = new IsoWiring(model, simulation, members);
        batteries = new BatteryWiring(model, simulation, members, isoWiring);
        model.batteries().forEach(batteries::add);
        model.agents().forEach(this::add);
        extensions.forEach(extension -> extension.connect(this));
        members.requireAllJoined();
        isoWiring.host();
        int steps = extensions.isEmpty() && stepsAreTaped() ? TAPED_STEPS_IN_FLIGHT : BATTERY_STEPS_IN_FLIGHT;
        long roomMicros = model.gridStepMicros() * steps / Math.max(1, isoWiring.resourceCount());
        long windowMicros = Math.min(model.clock().windowMicros(), roomMicros);
        simulation.window(windowMicros).watchdog(model.clock().watchdog()).endWith(isoWiring.market);
        double pace = model.clock().pace();
        pacer = pace > 0 ? Optional.of(Pacer.join(simulation, pace, windowMicros)) : Optional.empty();
    }

    private boolean stepsAreTaped() {
        return model.aggregators().isEmpty()
                && !model.output().ticks()
                && !model.output().messages()
                && members.all().stream()
                        .allMatch(member -> LinkSpec.isFixed(member.link(LinkKind.SIGNAL))
                                && LinkSpec.isFixed(member.link(LinkKind.METER)));
    }

    Members members() {
        return members;
    }

    Optional<Outcome.Lag> lag() {
        return pacer.map(Pacer::lag);
    }

    private void add(AgentSpec agent) {
        agent.source().ifPresent(source -> {
            Address address = simulation.address(agent.member().name() + ".agent");
            simulation.host(
                    address,
                    new HostedAgent(source, isoWiring.enrol(members.admit(agent.member()), address, address)),
                    "agents");
        });
    }

    @Override
    public Member join(Address member) {
        return joinAlone(member, Rounds.usualLeadMicros(iso, Stretch.HOUR));
    }

    @Override
    public Site join(String name, Address controller, Address plant) {
        if (controller.equals(plant)) {
            throw new IllegalArgumentException(name + " is one participant, and so joins by its address alone");
        }
        Site site = isoWiring.site(members.admit(name, Rounds.usualLeadMicros(iso, Stretch.HOUR)), controller, plant);
        isoWiring.connectToGrid(site.member(), plant);
        return site;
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
        Member member = joinAlone(address, Time.micros(lead));
        return new Membership(
                member.prices().receivedAs(hourly::prices),
                member.offer().sentAs(hourly::offers),
                member.award().receivedAs(hourly::award),
                asOneValue(member.signal()),
                List.copyOf(RevenueMeter.of(member).readings));
    }

    private Member joinAlone(Address address, long leadMicros) {
        MemberSpec spec = members.admit(address.name(), leadMicros);
        return isoWiring.connectToGrid(isoWiring.enrol(spec, address, address), address);
    }

    @Override
    public Simulation simulation() {
        return simulation;
    }

    @Override
    public Link<Signal> signal(Address receiver, Channel channel) {
        return asOneValue(isoWiring.signal(receiver, channel));
    }

    @Override
    public Link<Frequency> frequency(Member member) {
        MemberSpec spec = members.spec(member);
        return isoWiring
                .grid
                .orElseThrow(() -> new InputException(member.name()
                        + " measures the frequency, but the scenario has no grid; add one, as in grid.step = 20ms."))
                .frequency(
                        model.area(spec),
                        from -> members.link(
                                spec, LinkKind.FREQUENCY, from, member.signal().receiver()));
    }

    private Link<Signal> asOneValue(Link<Dispatch> signal) {
        return signal.receivedAs(dispatch -> new Signal(iso.signal(dispatch)));
    }

    @Override
    public Link<Clearing> clearings(Address receiver, Channel channel) {
        return isoWiring.clearings(receiver, channel);
    }

    @Override
    public Link<CellState> telemetry(String battery, Address receiver, Channel channel) {
        return batteries.telemetry(battery, receiver, channel);
    }

    @Override
    public Link<Reading> meter(String battery, Address receiver, Channel channel) {
        return batteries.meter(battery, receiver, channel);
    }
}
