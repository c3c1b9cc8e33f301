package org.tickwatt.controllers.internal.mpc.cell;

import java.util.ArrayList;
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

/** The built-in method for any market and any storage. Each solve starts from the last one's plan. */
public final class Sqp implements Optimiser.Pricing {
    private final Supplier<SlotModels> newModels;
    private SlotModels slotModels;
    private List<Iterate> last = List.of();
    private long firstNumber;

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
        return iterate(problem).map(SqpSolution::optimum);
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
        List<Iterate> iterates = guess(problem, Math.min(1, problem.maxReserve() / 2));
        Optional<SqpSolution> outcome = descend(problem, iterates);
        if (outcome.isEmpty()) {
            last = List.of();
            slotModels = newModels.get();
            iterates = guess(problem, 0);
            outcome = descend(problem, iterates);
        }
        last = outcome.isPresent() ? iterates : List.of();
        firstNumber = problem.number(0);
        return outcome;
    }

    private Optional<SqpSolution> descend(Problem problem, List<Iterate> iterates) {
        try {
            return new SqpIteration(problem, slotModels, iterates).run();
        } catch (NoSolutionException noState) {
            // A user's own parameters may end the cell's states inside the fence. Any other model's error ends the run.
            if (!Fence.isNeeded(problem)) {
                throw noState;
            }
            return Optional.empty();
        }
    }

    /** The last plan where it reaches, and beyond it a steady way to the terminal level. */
    private List<Iterate> guess(Problem problem, double firstReserve) {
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
