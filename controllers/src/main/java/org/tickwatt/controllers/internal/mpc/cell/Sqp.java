package org.tickwatt.controllers.internal.mpc.cell;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.tickwatt.cells.internal.NoSolutionException;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.Setup;
import org.tickwatt.controllers.internal.mpc.Offering;
import org.tickwatt.controllers.internal.mpc.Optimiser;
import org.tickwatt.controllers.internal.mpc.Optimum;
import org.tickwatt.controllers.internal.mpc.Problem;
import org.tickwatt.market.protocol.Position;

/**
 * The built-in method for any market and any storage. A solve starts from the last one's plan, and where much of the horizon
 * is new, from the reservoir's optimum. The best of the local optima wins.
 */
public final class Sqp implements Optimiser.Pricing {
    /** By this share of its length a horizon's end must have moved, for another start from a reservoir to be worth its time. */
    private static final double RESTART_SHARE = 0.125;

    /** A local optimum, with what the next solve can go on from. */
    private record Descent(SlotModels models, List<Iterate> iterates, SqpSolution solution) {}

    private final Supplier<SlotModels> newModels;
    private SlotModels slotModels;
    private List<Iterate> last = List.of();
    private long firstNumber;
    private long restartedUntil;

    Sqp(Supplier<SlotModels> newModels) {
        this.newModels = newModels;
        slotModels = newModels.get();
    }

    /** Takes the forecast signal as certain. */
    public static Sqp onForecast() {
        return new Sqp(() -> new Shooting(Shooting.USUAL_SPREAD));
    }

    /** The same at every step of the signal, for checking. */
    public static Sqp onEveryStep() {
        return new Sqp(() -> new Shooting(0));
    }

    /** For the best mean over the horizon's samples, by a controller that solves so often. */
    public static Sqp onSamples(Setup.Scoring scoring, double replanHours) {
        return new Sqp(() -> new Sampling(scoring, replanHours));
    }

    @Override
    public Optional<Optimum> solve(Problem problem) {
        boolean restarts = problem.slots() > 1
                && problem.offering() instanceof Offering.Best
                && problem.horizon().samples().isEmpty()
                && Math.abs(problem.number(problem.slots()) - restartedUntil) >= RESTART_SHARE * problem.slots();
        return (restarts ? restart(problem) : iterate(problem)).map(SqpSolution::optimum);
    }

    private Optional<SqpSolution> restart(Problem problem) {
        restartedUntil = problem.number(problem.slots());
        ReservoirStart start = new ReservoirStart(problem);
        List<Descent> found = new ArrayList<>();
        for (List<Iterate> guess : start.guesses()) {
            descend(problem, newModels.get(), guess, true).ifPresent(found::add);
        }
        boolean lastReaches = firstNumber + last.size() > problem.number(problem.slots() / 2);
        if (lastReaches || !beats(found, -start.idlingUsd())) {
            goOn(problem).ifPresent(found::add);
        }
        if (!beats(found, -start.idlingUsd())) {
            fromRest(problem).ifPresent(found::add);
        }
        return keep(problem, found.stream().max(Comparator.comparingDouble(descent -> descent.solution.meritUsd())));
    }

    private static boolean beats(List<Descent> found, double usd) {
        return found.stream().anyMatch(descent -> descent.solution.settled() && descent.solution.meritUsd() > usd);
    }

    /** Each step is priced at what a further MW of its lot alone would cost midway. */
    @Override
    public List<List<Cost>> costs(Problem problem, Offering.Trial whole, double[] shares) {
        List<List<Cost>> costs = new ArrayList<>();
        for (int i = 1; i < shares.length; i++) {
            Optional<SqpSolution> midway = iterate(problem.with(whole.scaled((shares[i - 1] + shares[i]) / 2)));
            if (midway.isEmpty()) {
                break;
            }
            List<Double> stepsMw = whole.scaled(shares[i] - shares[i - 1]).lotsMw();
            costs.add(IntStream.range(0, stepsMw.size())
                    .mapToObj(lot -> midway.get().cost(lot, stepsMw.get(lot)))
                    .toList());
        }
        return costs;
    }

    private Optional<SqpSolution> iterate(Problem problem) {
        return keep(problem, goOn(problem).or(() -> fromRest(problem)));
    }

    private Optional<Descent> goOn(Problem problem) {
        // If a deadline stops the descent, the next solve goes on from where it had come.
        last = guess(problem, last, Math.min(1, problem.maxReserve() / 2));
        firstNumber = problem.number(0);
        return descend(problem, slotModels, last, false);
    }

    private Optional<Descent> fromRest(Problem problem) {
        return descend(problem, newModels.get(), guess(problem, List.of(), 0), false);
    }

    private Optional<SqpSolution> keep(Problem problem, Optional<Descent> best) {
        slotModels = best.map(Descent::models).orElseGet(newModels);
        last = best.map(Descent::iterates).orElse(List.of());
        firstNumber = problem.number(0);
        return best.map(Descent::solution);
    }

    private static Optional<Descent> descend(
            Problem problem, SlotModels models, List<Iterate> iterates, boolean mayGiveUp) {
        try {
            return new SqpIteration(problem, models, iterates)
                    .run(mayGiveUp)
                    .map(solution -> new Descent(models, iterates, solution));
        } catch (NoSolutionException noState) {
            // A user's own parameters may end the cell's states inside the fence. Any other model's error ends the run.
            if (!Fence.isNeeded(problem)) {
                throw noState;
            }
            return Optional.empty();
        }
    }

    /** The last plan where it reaches, and beyond it a steady way to the terminal level. */
    private List<Iterate> guess(Problem problem, List<Iterate> last, double firstReserve) {
        List<Iterate> iterates = new ArrayList<>();
        double level = problem.horizon().state().level();
        Point before = last.isEmpty() ? Point.of(problem, level, 0, i -> firstReserve) : last.get(last.size() - 1).plan;
        for (int t = 0; t < problem.slots(); t++) {
            Horizon.Slot slot = problem.slot(t);
            long index = problem.number(t) - firstNumber;
            Iterate old = index >= 0 && index < last.size() ? last.get((int) index) : null;
            Position rates = rates(problem, t, before, old == null ? before : old.plan);
            double terminal = problem.goal().terminal().nearest(level);
            double end = old == null
                    ? level + (terminal - level) / (problem.slots() - t)
                    : problem.levels().nearest(old.endLevel);
            double called = problem.horizon().samples().isEmpty() ? slot.calls().meanMw(rates) : 0;
            double net = (end - level) / problem.hours() + problem.auxiliary() - called;
            if (!problem.beginsPeriod(t)) {
                net = before.net();
            } else if (old != null) {
                double calledBefore = problem.horizon().samples().isEmpty()
                        ? slot.calls().meanMw(old.plan.reserves(problem.reserves()))
                        : 0;
                net = old.plan.net() + (old.plan.level() - level) / problem.hours() + calledBefore - called;
            }
            net = Math.max(-problem.maxOutflow(), Math.min(problem.maxCharge(), net));
            before = Point.of(problem, level, net, rates::mw);
            iterates.add(new Iterate(before, end, problem.energyUsdPerMwh(t)));
            level = end;
        }
        return iterates;
    }

    /** A lot that goes on keeps the rate of the slot before, and one that begins takes that of the earlier plan. */
    private static Position rates(Problem problem, int t, Point before, Point earlier) {
        return Position.of(problem.reserves(), product -> {
            OptionalDouble givenMw = problem.givenMw(problem.slot(t).lot(product));
            Point like = problem.lot(t, product).fromSlot() == t ? earlier : before;
            return givenMw.isPresent()
                    ? givenMw.getAsDouble() / problem.mwh()
                    : Math.min(like.reserve(product.index()), problem.maxReserve());
        });
    }
}
