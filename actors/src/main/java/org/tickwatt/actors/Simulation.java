package org.tickwatt.actors;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.pekko.actor.typed.ActorSystem;
import org.jspecify.annotations.Nullable;

/**
 * Participants and the links between them, run once on a virtual clock.
 *
 * <p>Make the {@link #address}es, {@link #link} them, {@link #host} a participant at each, and {@link #run}. The
 * records are the same for any {@link #window} and any number of {@link #threads}.
 */
public final class Simulation {
    private final long seed;
    private final List<Address> addresses = new ArrayList<>();
    private final List<Link<?>> links = new ArrayList<>();
    private final Set<String> addressNames = new HashSet<>();
    private final Set<String> linkNames = new HashSet<>();
    private final Map<Address, Participant> participants = new HashMap<>();
    private final Map<Address, String> groups = new HashMap<>();
    private final Map<Link<?>, Wiring.Span> traces = new HashMap<>();

    private long windowMicros = Time.HOUR;
    private int threads = Runtime.getRuntime().availableProcessors();
    private Duration patience = Duration.ofMinutes(2);
    private long end = Stamp.NEVER;
    private @Nullable Address leader;

    private @Nullable Class<?> urgent;
    private boolean ran;

    /** Every random stream derives from {@code seed} and its owner's name. */
    public Simulation(long seed) {
        this.seed = seed;
    }

    /** Reserves a place for a participant. */
    public Address address(String name) {
        require(addressNames.add(name), "there is already a participant named " + name);
        Address address = new Address(name, addresses.size());
        addresses.add(address);
        return address;
    }

    /** Connects two participants. The receiver must listen or react to the link when it starts. */
    public <M> Link<M> link(String name, Address sender, Address receiver, Channel channel) {
        return link(name, sender, List.of(), channel, List.of(), receiver);
    }

    /**
     * A link whose messages pass through other participants, before and after its channel. Each of those must {@link
     * Context#relay} it. The two ends notice nothing, and its traffic is counted from end to end.
     */
    public <M> Link<M> link(
            String name, Address sender, List<Address> before, Channel channel, List<Address> after, Address receiver) {
        List<Address> stops = Stream.of(List.of(sender), before, after, List.of(receiver))
                .flatMap(List::stream)
                .map(this::own)
                .toList();
        String whole = name + " (" + sender + " to " + receiver + ")";
        require(channel.minDelayMicros() >= 0, whole + " cannot have a negative delay");
        require(
                stops.subList(1, stops.size()).stream().distinct().count() == stops.size() - 1,
                whole + " cannot reach a participant twice");
        require(linkNames.add(whole), "there is already a link " + whole);
        List<Link<M>> hops = new ArrayList<>();
        for (int i = 0; i + 1 < stops.size(); i++) {
            Address start = stops.get(i);
            Address end = stops.get(i + 1);
            Link<M> hop = new Link<>(
                    name, sender, receiver, start, end, i == before.size() ? channel : Channel.IDEAL, links.size());
            start.outlets++;
            end.inlets++;
            links.add(hop);
            hops.add(hop);
            hop.firstHop = hops.get(0);
            if (i > 0) {
                hops.get(i - 1).nextHop = hop;
            }
        }
        return hops.get(hops.size() - 1);
    }

    /** Puts a participant at its address, in an actor of its own. */
    public void host(Address address, Participant participant) {
        require(participants.putIfAbsent(own(address), participant) == null, address + " already has a participant");
    }

    /**
     * Puts a participant at its address, in one of the few actors that its group shares. A step of a large group then costs a
     * few trips through mailboxes, not one for each member. Its messages, times and random streams stay its own, so no record
     * changes; but while one of its handlers blocks, others of the group may have to wait.
     */
    public void host(Address address, Participant participant, String group) {
        Objects.requireNonNull(group, "a group needs a name");
        host(address, participant);
        groups.put(address, group);
    }

    /** The longest grant, an hour by default. It bounds the messages in memory. */
    public Simulation window(long micros) {
        require(micros > 0, "the window must be longer than zero");
        windowMicros = micros;
        return this;
    }

    /** The threads for the actors; solves get as many again. One per core by default. */
    public Simulation threads(int count) {
        require(count > 0, "a run needs at least one thread");
        threads = count;
        return this;
    }

    /** The wall time after which one event or solve counts as stuck, two minutes by default. */
    public Simulation watchdog(Duration wallTime) {
        require(wallTime.toMillis() > 0, "the watchdog needs at least a millisecond");
        patience = wallTime;
        return this;
    }

    /** Ends the run after the last phase of this instant, if events have not run out before. */
    public Simulation endAfter(long micros) {
        require(micros >= 0, "a run cannot end before it starts");
        end = micros == Long.MAX_VALUE ? Stamp.NEVER : Stamp.of(micros + 1, Phase.MEASURE);
        return this;
    }

    /** Ends the run when this participant stops. Nobody runs ahead of its next wake-up. */
    public Simulation endWith(Address address) {
        leader = own(address);
        return this;
    }

    /**
     * Wakes the observer for each record of this type, as soon as all earlier events are handled. Others reach it within
     * some milliseconds, which is cheaper, but too slow if a solve waits for the observer.
     */
    public Simulation deliverAtOnce(Class<?> recordType) {
        urgent = recordType;
        return this;
    }

    /** Records a {@link Transit} for each message that is sent on the link from one time until before the other. */
    public Simulation trace(Link<?> link, long fromMicros, long untilMicros) {
        long lateMicros = traces.getOrDefault(link, Wiring.Span.NONE).lateMicros();
        traces.put(link, new Wiring.Span(fromMicros, untilMicros, lateMicros));
        return this;
    }

    /** Records a {@link Transit} also for each message on the link that is lost, or that takes longer than this. */
    public Simulation traceLate(Link<?> link, long delayMicros) {
        Wiring.Span span = traces.getOrDefault(link, Wiring.Span.NONE);
        traces.put(
                link,
                new Wiring.Span(
                        span.fromMicros(), span.untilMicros(), Math.min(delayMicros, Wiring.Span.NEVER_LATE - 1)));
        return this;
    }

    /**
     * Runs to the end. Interrupting the calling thread cancels the run.
     *
     * @throws SimulationException if a participant throws, breaks a rule of time or is stuck; the observer has by then
     *     seen the records from before
     */
    public Statistics run(Observer observer) {
        require(!ran, "a simulation runs only once");
        ran = true;
        Wiring wiring = Wiring.of(seed, List.copyOf(addresses), List.copyOf(links), Map.copyOf(traces));
        List<Runner> runners = runners(wiring);
        Output output = new Output(new Watchdog(runners, patience), urgent);
        Lookahead lookahead = new Lookahead(wiring, windowMicros, end, leader);
        ReluctantPool pool = new ReluctantPool(threads);
        ActorSystem<Clock.Command> system = ActorSystems.start(Clock.create(hosts(runners), lookahead, output), pool);
        Optional<SimulationException> unclosed;
        Statistics statistics;
        try {
            long grants = output.deliver(
                    observer,
                    () -> system.whenTerminated().isCompleted()
                            ? new IllegalStateException("its actor failed")
                            : pool.fatal());
            statistics = new Statistics(
                    links.stream()
                            .filter(link -> link.nextHop == null)
                            .map(link -> runners.get(link.to).traffic(link))
                            .toList(),
                    runners.stream().mapToLong(Runner::solves).sum(),
                    runners.stream().mapToLong(Runner::solveNanos).sum(),
                    grants);
        } finally {
            output.close();
            system.terminate();
            unclosed = close(runners);
        }
        if (unclosed.isPresent()) {
            throw unclosed.get();
        }
        return statistics;
    }

    /** Closes all, and returns the first failure. */
    private static Optional<SimulationException> close(List<Runner> runners) {
        List<SimulationException> failures = new ArrayList<>();
        for (Runner runner : runners) {
            try {
                runner.participant.close();
            } catch (RuntimeException e) {
                String cause = e instanceof IllegalStateException ? String.valueOf(e.getMessage()) : e.toString();
                failures.add(new SimulationException(runner.self + " failed at the end of the run: " + cause, e));
            }
        }
        return failures.stream().findFirst();
    }

    private List<Runner> runners(Wiring wiring) {
        Map<Integer, List<Link<?>>> in = links.stream().collect(Collectors.groupingBy(link -> link.to));
        Map<Integer, List<Link<?>>> out = links.stream().collect(Collectors.groupingBy(link -> link.from));
        List<Runner> runners = new ArrayList<>();
        for (Address address : addresses) {
            Participant participant = participants.get(address);
            if (participant == null) {
                throw new IllegalArgumentException("no participant is hosted at " + address);
            }
            List<Link<?>> incoming = in.getOrDefault(address.index, List.of());
            runners.add(new Runner(wiring, address, participant, incoming, out.getOrDefault(address.index, List.of())));
        }
        return runners;
    }

    /** The runners of each actor. A group has two actors a thread, so that a thread that ends early finds more to do. */
    private List<List<Runner>> hosts(List<Runner> runners) {
        Map<Object, List<Runner>> byGroup = new LinkedHashMap<>();
        for (Runner runner : runners) {
            Object key = Objects.requireNonNullElse(groups.get(runner.self), runner.self);
            byGroup.computeIfAbsent(key, first -> new ArrayList<>()).add(runner);
        }
        List<List<Runner>> hosts = new ArrayList<>();
        for (List<Runner> group : byGroup.values()) {
            long size = group.size();
            long actors = Math.min(size, threads == 1 ? 1 : 2L * threads);
            for (long i = 0; i < actors; i++) {
                hosts.add(group.subList((int) (size * i / actors), (int) (size * (i + 1) / actors)));
            }
        }
        return hosts;
    }

    private Address own(Address address) {
        boolean known =
                address.index < addresses.size() && addresses.get(address.index).equals(address);
        require(known, address + " belongs to another simulation");
        return address;
    }

    private static void require(boolean condition, String complaint) {
        if (!condition) {
            throw new IllegalArgumentException(complaint);
        }
    }
}
