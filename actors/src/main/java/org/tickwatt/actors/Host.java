package org.tickwatt.actors;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.DispatcherSelector;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.jspecify.annotations.Nullable;

/** The actor of one participant: a shell around its {@link Runner}. */
final class Host {
    sealed interface Command {}

    /** One envelope carries the chain of all the messages that have come since the last grant. */
    record Grant(long bound, @Nullable Batch arrivals) implements Command {}

    private enum Nudge implements Command {
        SOLVED,
        WALL_CLOCK
    }

    private static final Duration WALL_CLOCK_POLL = Duration.ofMillis(10);

    private final ActorContext<Command> context;
    private final Runner runner;
    private final ActorRef<Clock.Command> clock;
    private final Answers answers;
    private final Executor solvers;
    private final Watchdog watchdog;
    private final Consumer<Event.Solve<?>> submit = this::submit;

    private CompletableFuture<Void> lastSolve = CompletableFuture.completedFuture(null);
    private boolean waiting;
    private boolean polling;

    private Host(
            ActorContext<Command> context,
            Runner runner,
            ActorRef<Clock.Command> clock,
            Answers answers,
            Watchdog watchdog) {
        this.context = context;
        this.runner = runner;
        this.clock = clock;
        this.answers = answers;
        this.watchdog = watchdog;
        solvers = context.getSystem().dispatchers().lookup(DispatcherSelector.fromConfig("tickwatt.solvers"));
    }

    static Behavior<Command> create(Runner runner, ActorRef<Clock.Command> clock, Answers answers, Watchdog watchdog) {
        return Behaviors.setup(
                context -> Behaviors.receiveMessage(new Host(context, runner, clock, answers, watchdog)::on));
    }

    private Behavior<Command> on(Command command) {
        if (command == Nudge.WALL_CLOCK) {
            polling = false;
        }
        if (command instanceof Grant grant) {
            runner.grant(grant.bound(), grant.arrivals());
        } else if (!waiting) {
            return Behaviors.same();
        }
        Report report = runner.advance(submit);
        waiting = report.state() == Report.State.WAITING;
        if (waiting && !polling && runner.awaitsMeasuredSolve()) {
            polling = true;
            context.scheduleOnce(WALL_CLOCK_POLL, context.getSelf(), Nudge.WALL_CLOCK);
        }
        if (!(command instanceof Grant)) {
            clock.tell(report);
        } else if (answers.give(report)) {
            clock.tell(Clock.Round.ANSWERED);
        }
        return Behaviors.same();
    }

    private void submit(Event.Solve<?> solve) {
        ActorRef<Command> self = context.getSelf();
        lastSolve = lastSolve.thenRunAsync(
                () -> {
                    watchdog.during(runner.self, solve);
                    self.tell(Nudge.SOLVED);
                },
                solvers);
    }
}
