package org.tickwatt.actors;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.DispatcherSelector;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.jspecify.annotations.Nullable;

/** The actor of one participant or of many: a shell around their {@link Runner}s, which it takes in turn. */
final class Host {
    sealed interface Command {}

    /** All that one round has for this actor. It is answered by one {@link Clock.Answer}. */
    record Grants(List<Grant> each) implements Command {}

    /**
     * For one participant.
     *
     * @param seat its place among the runners of its host
     * @param arrivals the chain of all the messages that have come since its last grant
     */
    record Grant(int seat, long bound, @Nullable Batch arrivals) {}

    private record Solved(Guest guest) implements Command {}

    /** The wall clock has moved a measured solve on. */
    private record Poll(Guest guest) implements Command {}

    private static final Duration WALL_CLOCK_POLL = Duration.ofMillis(10);

    private final ActorContext<Command> context;
    private final Guest[] guests;
    private final ActorRef<Clock.Command> clock;
    private final Executor solvers;
    private final Watchdog watchdog;

    private Host(
            ActorContext<Command> context, List<Runner> runners, ActorRef<Clock.Command> clock, Watchdog watchdog) {
        this.context = context;
        this.clock = clock;
        this.watchdog = watchdog;
        guests = runners.stream().map(Guest::new).toArray(Guest[]::new);
        solvers = context.getSystem().dispatchers().lookup(DispatcherSelector.fromConfig("tickwatt.solvers"));
    }

    static Behavior<Command> create(List<Runner> runners, ActorRef<Clock.Command> clock, Watchdog watchdog) {
        return Behaviors.setup(context -> Behaviors.receiveMessage(new Host(context, runners, clock, watchdog)::on));
    }

    private Behavior<Command> on(Command command) {
        if (command instanceof Grants grants) {
            answer(grants.each());
        } else if (command instanceof Solved solved) {
            solved.guest().resume();
        } else if (command instanceof Poll poll) {
            poll.guest().polling = false;
            poll.guest().resume();
        }
        return Behaviors.same();
    }

    private void answer(List<Grant> grants) {
        // A short loop of its own lets the processor fetch several participants' state at once.
        for (int i = 0; i < grants.size(); i++) {
            Grant grant = grants.get(i);
            guests[grant.seat()].runner.grant(grant.bound(), grant.arrivals());
        }
        List<Report> reports = new ArrayList<>(grants.size());
        for (int i = 0; i < grants.size(); i++) {
            reports.add(guests[grants.get(i).seat()].advance());
        }
        clock.tell(new Clock.Answer(reports));
    }

    /** A participant and its solves. While it waits for one, the others go on. */
    private final class Guest {
        final Runner runner;
        boolean polling;

        private final Consumer<Event.Solve<?>> submit = this::submit;
        private CompletableFuture<Void> lastSolve = CompletableFuture.completedFuture(null);
        private boolean waiting;

        Guest(Runner runner) {
            this.runner = runner;
        }

        Report advance() {
            Report report = runner.advance(submit);
            waiting = report.state() == Report.State.WAITING;
            if (waiting && !polling && runner.awaitsMeasuredSolve()) {
                polling = true;
                context.scheduleOnce(WALL_CLOCK_POLL, context.getSelf(), new Poll(this));
            }
            return report;
        }

        void resume() {
            if (waiting) {
                clock.tell(new Clock.Resumed(advance()));
            }
        }

        private void submit(Event.Solve<?> solve) {
            ActorRef<Command> self = context.getSelf();
            lastSolve = lastSolve.thenRunAsync(
                    () -> {
                        watchdog.during(runner.self, solve);
                        self.tell(new Solved(this));
                    },
                    solvers);
        }
    }
}
