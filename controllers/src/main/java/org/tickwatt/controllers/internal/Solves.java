package org.tickwatt.controllers.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.tickwatt.actors.Context;
import org.tickwatt.actors.Phase;
import org.tickwatt.actors.internal.Stopwatch;
import org.tickwatt.controllers.internal.mpc.Budget;
import org.tickwatt.controllers.internal.mpc.Effort;
import org.tickwatt.market.internal.Rounds;

/** Gives one controller's solves their virtual time: the wait for a core, the solve itself, and its deadline. */
final class Solves {
    /** A plan, and the time that it took on its core. */
    record Timed(Planner.Planned planned, long micros) {}

    @FunctionalInterface
    interface Ending {
        void at(Context context, Timed solve);
    }

    private record Queued(Timed solve, long sinceMicros, Ending ending) {}

    private final String battery;
    private final Rounds rounds;
    private final RandomGenerator random;
    private final Map<Computer.Spec, Computer.Port> ports;
    /** By round. */
    private final Map<Integer, Queued> queued = new HashMap<>();
    /** The rounds whose solves run on no computer. */
    private final NavigableSet<Integer> running = new TreeSet<>();

    Solves(String battery, Rounds rounds, RandomGenerator random, Map<Computer.Spec, Computer.Port> ports) {
        this.battery = battery;
        this.rounds = rounds;
        this.random = random;
        this.ports = ports;
    }

    void onStart(Context context) {
        ports.values().forEach(port -> context.react(port.turns, this::onTurn));
    }

    void start(Context context, int round, Solving solving, Function<Effort, Planner.Planned> work, Ending ending) {
        if (solving.computer().isPresent()) {
            Computer.Port port =
                    Objects.requireNonNull(ports.get(solving.computer().get()));
            context.solve(timed(round, solving, work), 0, (c, solve) -> {
                queued.put(round, new Queued(solve, c.nowMicros(), ending));
                c.send(port.jobs, new Computer.Job(round, solve.micros()));
            });
            return;
        }
        watchForOverlap(context, round);
        startAtOnce(context, round, solving, work, (c, solve) -> {
            running.remove(round);
            ending.at(c, solve);
        });
    }

    /** An earlier solve that ends at this very instant is no overlap, so the question waits for the next phase. */
    private void watchForOverlap(Context context, int round) {
        if (!running.isEmpty()) {
            context.wakeAt(context.nowMicros(), Phase.CLEAR, c -> {
                int earlier = running.headSet(round).size();
                if (earlier > 0) {
                    c.record(new SolveRecord.Overlap(battery, rounds.startMicros(round), earlier + 1));
                }
            });
        }
        running.add(round);
    }

    /** The rest of the simulation goes on while the solver works, unless only the work can tell when it ends. */
    private void startAtOnce(
            Context context, int round, Solving solving, Function<Effort, Planner.Planned> work, Ending ending) {
        long startMicros = context.nowMicros();
        if (solving.time() instanceof SolveTime.Measured measured) {
            context.solveMeasured(
                    () -> work.apply(new Effort(Budget.UNLIMITED)),
                    measured.factor(),
                    (c, planned) -> ending.at(c, new Timed(planned, c.nowMicros() - startMicros)));
        } else if (solving.time() instanceof SolveTime.Known known) {
            long wholeMicros = wholeMicros(round, known);
            context.solve(
                    () -> inKnownTime(wholeMicros, solving.deadlineMicros(), work),
                    Math.min(wholeMicros, solving.deadlineMicros()),
                    ending::at);
        } else {
            context.solve(timed(round, solving, work), 0, (c, solve) -> endAfter(c, startMicros, solve, ending));
        }
    }

    private void onTurn(Context context, Computer.Turn turn) {
        Queued job = Objects.requireNonNull(queued.remove(turn.round()));
        long waitMicros = turn.startMicros() - job.sinceMicros();
        context.wakeAt(
                turn.startMicros(),
                Phase.DECIDE,
                c -> c.record(new SolveRecord.Waited(battery, rounds.startMicros(turn.round()), waitMicros)));
        endAfter(context, turn.startMicros(), job.solve(), job.ending());
    }

    private static void endAfter(Context context, long startMicros, Timed solve, Ending ending) {
        context.wakeAt(SolveTime.after(startMicros, solve.micros()), Phase.DECIDE, c -> ending.at(c, solve));
    }

    private long wholeMicros(int round, SolveTime.Known time) {
        return time.micros(battery, round, rounds.startMicros(round), random);
    }

    /** Work for the solver dispatcher that also tells how long it takes. */
    private Supplier<Timed> timed(int round, Solving solving, Function<Effort, Planner.Planned> work) {
        if (solving.time() instanceof SolveTime.Known known) {
            long wholeMicros = wholeMicros(round, known);
            return () -> inKnownTime(wholeMicros, solving.deadlineMicros(), work);
        }
        if (solving.time() instanceof SolveTime.Measured measured) {
            return () -> byTheWallClock(measured.factor(), work);
        }
        return () -> byIterations(solving.time().minMicros(), solving.deadlineMicros(), work);
    }

    private static Timed inKnownTime(long wholeMicros, long deadlineMicros, Function<Effort, Planner.Planned> work) {
        Budget budget = wholeMicros > deadlineMicros ? new Budget.Share(deadlineMicros, wholeMicros) : Budget.UNLIMITED;
        return new Timed(work.apply(new Effort(budget)), Math.min(wholeMicros, deadlineMicros));
    }

    private static Timed byTheWallClock(double factor, Function<Effort, Planner.Planned> work) {
        Stopwatch watch = new Stopwatch();
        Planner.Planned planned = watch.time(() -> work.apply(new Effort(Budget.UNLIMITED)));
        return new Timed(planned, (long) (factor * (double) watch.elapsedNanos() / 1000));
    }

    private static Timed byIterations(long eachMicros, long deadlineMicros, Function<Effort, Planner.Planned> work) {
        boolean limited = deadlineMicros != SolveTime.ENDLESS && eachMicros > 0;
        Effort effort = new Effort(limited ? new Budget.Iterations(deadlineMicros / eachMicros) : Budget.UNLIMITED);
        Planner.Planned planned = work.apply(effort);
        return new Timed(planned, effort.wasStopped() ? deadlineMicros : effort.iterations() * eachMicros);
    }
}
