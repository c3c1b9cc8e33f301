package org.tickwatt.controllers.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import org.tickwatt.actors.Address;
import org.tickwatt.actors.Channel;
import org.tickwatt.actors.Context;
import org.tickwatt.actors.Link;
import org.tickwatt.actors.Participant;
import org.tickwatt.actors.Simulation;
import org.tickwatt.settings.Settings;

/**
 * Cores that controllers share, first come first served. A job says how long it takes, so its turn is known as soon as it
 * comes, and a controller that retires holds no core for good.
 */
public final class Computer implements Participant {
    /** What a scenario says of one. */
    public record Spec(String name, int cores) {
        /** Reads {@code computers}. */
        public static Map<String, Spec> allOf(Settings scenario) {
            Map<String, Spec> all = new TreeMap<>();
            if (scenario.has("computers")) {
                Settings computers = scenario.section("computers");
                for (String name : computers.keys()) {
                    all.put(name, new Spec(name, (int) computers.section(name).integer("cores", 1, 1, 100_000)));
                }
            }
            return all;
        }
    }

    record Job(int round, long micros) {}

    record Turn(int round, long startMicros) {}

    /** One controller's links to it. */
    public static final class Port {
        final Link<Job> jobs;
        final Link<Turn> turns;

        private Port(Link<Job> jobs, Link<Turn> turns) {
            this.jobs = jobs;
            this.turns = turns;
        }
    }

    private final Address address;
    private final List<Port> ports = new ArrayList<>();
    /** When each core is next free. */
    private final PriorityQueue<Long> freeMicros;

    private Computer(Address address, int cores) {
        this.address = address;
        freeMicros = new PriorityQueue<>(Collections.nCopies(cores, 0L));
    }

    public static Computer join(Simulation simulation, Spec spec) {
        Computer computer = new Computer(simulation.address("computers." + spec.name() + ".queue"), spec.cores());
        simulation.host(computer.address, computer);
        return computer;
    }

    public Port connect(Simulation simulation, Address controller) {
        Port port = new Port(
                simulation.link("job", controller, address, Channel.IDEAL),
                simulation.link("turn", address, controller, Channel.IDEAL));
        ports.add(port);
        return port;
    }

    @Override
    public void onStart(Context context) {
        for (Port port : ports) {
            context.react(port.jobs, (c, job) -> {
                long startMicros = Math.max(c.nowMicros(), freeMicros.remove());
                freeMicros.add(SolveTime.after(startMicros, job.micros()));
                c.send(port.turns, new Turn(job.round(), startMicros));
            });
        }
    }
}
