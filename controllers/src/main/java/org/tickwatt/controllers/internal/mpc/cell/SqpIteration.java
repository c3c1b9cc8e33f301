package org.tickwatt.controllers.internal.mpc.cell;

import java.util.List;
import java.util.Optional;
import org.tickwatt.controllers.internal.math.qp.Program;
import org.tickwatt.controllers.internal.mpc.Problem;
import org.tickwatt.market.protocol.Product;

/** One solve, by sequential quadratic programming. It ends when every model still holds at the program's optimum. */
final class SqpIteration {
    private static final int MAX_ITERATIONS = 40;
    /** From here on the plan is held ever nearer to where it is, so that a rough cost cannot keep it wandering. */
    private static final int PATIENCE = 8;

    /** A penalty, in the program's units: about that of passing a cell's limits by a fiftieth of its range. */
    private static final double HOPELESS = 1e4;

    private static final double BURNT = 1e-6;

    private final Problem problem;

    private final SlotModels slotModels;
    private final List<Iterate> iterates;
    private final Variables at;
    private final Point steps;
    private final Costs costs;
    private List<SlotModel> models = List.of();
    private double penalty;

    /** Moves the iterates to the optimum. */
    SqpIteration(Problem problem, SlotModels slotModels, List<Iterate> iterates) {
        this.problem = problem;

        this.slotModels = slotModels;
        this.iterates = iterates;
        at = new Variables(problem);
        steps = slotModels.steps(problem);
        costs = new Costs(problem, at, steps);
    }

    /** With {@code mayGiveUp} it is empty too if the plan stays far beyond the limits, where the models mean little. */
    Optional<SqpSolution> run(boolean mayGiveUp) {
        Optional<Program.Answer> answer = Optional.empty();
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            List<SlotModel> next = slotModels.model(
                    problem, iterates.stream().map(iterate -> iterate.plan).toList());
            if (answer.isPresent() && next.equals(models)) {
                return Optional.of(outcome(answer.get(), true));
            }
            problem.progress().iterate();
            models = next;
            do {
                Program program = program();
                answer = program.solve();
                penalty = answer.map(program::penalty).orElse(0.0);
            } while (answer.isPresent() && seal(answer.get()));
            if (answer.isEmpty() || (mayGiveUp && iteration >= 3 && penalty > HOPELESS)) {
                return Optional.empty();
            }
            adopt(answer.get(), iteration < PATIENCE ? 0 : 0.01 * Math.pow(2, iteration - PATIENCE));
            Program.Answer reached = answer.get();
            problem.progress().reach(() -> outcome(reached, false).optimum());
        }
        return answer.map(last -> outcome(last, false));
    }

    private Program program() {
        Program program = new Program(at.size);
        for (int t = 0; t < problem.slots(); t++) {
            Iterate iterate = iterates.get(t);

            program.startAt(at.level[t + 1], iterate.endLevel);
            program.startAt(at.place(t, Point.NET), iterate.plan.net());
            int period = problem.slot(t).period();
            if (period < problem.offering().netsMw().size()) {
                program.pin(at.net[period], problem.offering().netsMw().get(period) / problem.mwh());
            }
            for (Product product : problem.reserves()) {
                if (problem.lot(t, product).fromSlot() == t) {
                    reserve(program, problem.slot(t).lot(product), iterate.plan.reserve(product.index()));
                }
            }
            costs.add(program, t, models.get(t), iterate);
        }
        program.pin(at.level[0], iterates.get(0).plan.level());
        new Constraints(problem, at, program).add(iterates, models);
        return program;
    }

    private void reserve(Program program, int lot, double rate) {
        int place = at.reserve[lot];
        if (problem.givenMw(lot).isEmpty()) {
            program.startAt(place, rate);
            program.atMost(0).plus(-1, place);
            program.atMost(problem.maxReserve()).plus(1, place);
        } else {
            program.pin(place, rate);
        }
    }

    /** Returns whether a slot burnt energy, and now cannot. */
    private boolean seal(Program.Answer answer) {
        boolean any = false;
        for (int t = 0; t < problem.slots(); t++) {
            Iterate iterate = iterates.get(t);
            double burnt = answer.value(at.turned[t]) - models.get(t).turned(at.point(t, answer));
            if (!iterate.sealed
                    && burnt > BURNT
                    && answer.value(at.balance[t]) < 0
                    && problem.battery().converter().efficiency(0) < 1) {
                iterate.sealed = true;
                any = true;
            }
        }
        return any;
    }

    private void adopt(Program.Answer answer, double leastDamping) {
        for (int t = 0; t < problem.slots(); t++) {
            Iterate iterate = iterates.get(t);
            iterate.moveTo(at.point(t, answer), steps, leastDamping);
            iterate.endLevel = answer.value(at.level[t + 1]);
            // The price of a broken row is no guide to the curvature.
            iterate.levelUsd = costs.scale * Math.max(-10, Math.min(10, answer.value(at.balance[t])));
        }
    }

    private SqpSolution outcome(Program.Answer answer, boolean settled) {
        double usd = 0;
        for (int t = 0; t < problem.slots(); t++) {
            usd -= costs.usd(t, models.get(t), iterates.get(t).plan);
        }
        return new SqpSolution(
                problem,
                iterates.stream().map(iterate -> iterate.plan).toList(),
                iterates.get(problem.slots() - 1).endLevel,
                models,
                usd,
                penalty * costs.scale * problem.mwh(),
                settled,
                lot -> costs.scale * answer.slope(at.reserve[lot]));
    }
}
