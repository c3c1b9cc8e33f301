package org.tickwatt.controllers.internal.mpc.cell;

import java.util.List;
import java.util.Optional;
import org.tickwatt.controllers.internal.math.qp.Program;
import org.tickwatt.market.Reserve;

/** One solve, by sequential quadratic programming. It ends when every sketch still holds at the program's optimum. */
final class Descent {
    private static final int MAX_ITERATIONS = 40;
    /** From here on the plan is held ever nearer to where it is, so that a rough cost cannot keep it wandering. */
    private static final int PATIENCE = 8;

    private static final double BURNT = 1e-6;

    private final Task task;
    private final Offering offering;
    private final Sketcher sketcher;
    private final List<Stage> stages;
    private final Layout at;
    private final Point steps;
    private final Costs costs;
    private List<Sketch> sketches = List.of();

    /** Moves the stages to the optimum. */
    Descent(Task task, Offering offering, Sketcher sketcher, List<Stage> stages) {
        this.task = task;
        this.offering = offering;
        this.sketcher = sketcher;
        this.stages = stages;
        at = new Layout(task);
        steps = sketcher.steps(task);
        costs = new Costs(task, at, offering, steps);
    }

    /** The reserve of a block that a solve may not choose. */
    static Optional<Reserve> given(Task task, Offering offering, int block) {
        return switch (task.standing(block)) {
            case FIXED -> Optional.of(task.outlook().blocks().get(block).fixed());
            case OFFERED ->
                offering instanceof Offering.Trial trial
                        ? Optional.of(trial.reserves().get(block))
                        : Optional.empty();
            case LATER -> Optional.empty();
        };
    }

    Optional<Outcome> run() {
        Optional<Program.Answer> answer = Optional.empty();
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            List<Sketch> next = sketcher.sketch(
                    task, stages.stream().map(stage -> stage.plan).toList());
            if (answer.isPresent() && next.equals(sketches)) {
                return Optional.of(outcome(answer.get(), true));
            }
            sketches = next;
            do {
                answer = program().solve();
            } while (answer.isPresent() && seal(answer.get()));
            if (answer.isEmpty()) {
                break;
            }
            adopt(answer.get(), iteration < PATIENCE ? 0 : 0.01 * Math.pow(2, iteration - PATIENCE));
        }
        return answer.map(last -> outcome(last, false));
    }

    private Program program() {
        Program program = new Program(at.size);
        for (int t = 0; t < task.slots(); t++) {
            Stage stage = stages.get(t);
            int block = task.slot(t).block();
            boolean free = given(task, offering, block).isEmpty();
            program.startAt(at.level[t + 1], stage.endLevel);
            program.startAt(at.place(t, Point.NET), stage.plan.net());
            int period = task.slot(t).period();
            if (period < offering.netsMw().size()) {
                program.pin(at.net[period], offering.netsMw().get(period) / task.mwh());
            }
            if (task.beginsBlock(t)) {
                reserve(program, at.up[block], stage.plan.up(), free);
                if (!task.terms().symmetric()) {
                    reserve(program, at.down[block], stage.plan.down(), free);
                }
            }
            costs.add(program, t, sketches.get(t), stage, free);
        }
        program.pin(at.level[0], stages.get(0).plan.level());
        new Constraints(task, at, program).add(stages, sketches);
        return program;
    }

    private void reserve(Program program, int place, double rate, boolean free) {
        if (free) {
            program.startAt(place, rate);
            program.atMost(0).plus(-1, place);
            program.atMost(task.maxReserve()).plus(1, place);
        } else {
            program.pin(place, rate);
        }
    }

    /** Returns whether a slot burnt energy, and now cannot. */
    private boolean seal(Program.Answer answer) {
        boolean any = false;
        for (int t = 0; t < task.slots(); t++) {
            Stage stage = stages.get(t);
            double burnt = answer.value(at.turned[t]) - sketches.get(t).turned(at.point(t, answer));
            if (!stage.sealed
                    && burnt > BURNT
                    && answer.value(at.balance[t]) < 0
                    && task.battery().converter().efficiency(0) < 1) {
                stage.sealed = true;
                any = true;
            }
        }
        return any;
    }

    private void adopt(Program.Answer answer, double leastDamping) {
        for (int t = 0; t < task.slots(); t++) {
            Stage stage = stages.get(t);
            stage.moveTo(at.point(t, answer), steps, leastDamping);
            stage.endLevel = answer.value(at.level[t + 1]);
            // The price of a broken row is no guide to the curvature.
            stage.levelUsd = costs.scale * Math.max(-10, Math.min(10, answer.value(at.balance[t])));
        }
    }

    private Outcome outcome(Program.Answer answer, boolean settled) {
        double usd = 0;
        for (int t = 0; t < task.slots(); t++) {
            usd -= costs.usd(t, sketches.get(t), stages.get(t).plan);
        }
        return new Outcome(
                task,
                offering,
                stages.stream().map(stage -> stage.plan).toList(),
                stages.get(task.slots() - 1).endLevel,
                sketches,
                usd,
                settled,
                (slot, axis) -> costs.scale * answer.slope(at.place(slot, axis)));
    }
}
