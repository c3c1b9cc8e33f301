package org.tickwatt.controllers.internal.mpc.cell;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.tickwatt.controllers.Outlook;
import org.tickwatt.controllers.Setup;
import org.tickwatt.market.Reserve;

/** The built-in method for any market and any storage. Each solve starts from the last one's plan. */
public final class Sqp implements Optimiser {
    private final Supplier<Sketcher> sketchers;
    private Sketcher sketcher;
    private List<Stage> last = List.of();
    private long firstNumber;

    Sqp(Supplier<Sketcher> sketchers) {
        this.sketchers = sketchers;
        sketcher = sketchers.get();
    }

    /** Takes the forecast signal as certain. */
    public static Sqp onForecast() {
        return new Sqp(() -> new Shooting(Shooting.USUAL_SPREAD));
    }

    /** The same at every step of the signal, for checking. */
    public static Sqp onEveryStep() {
        return new Sqp(() -> new Shooting(0));
    }

    /** For the best mean over the outlook's samples, by a controller that solves so often. */
    public static Sqp onSamples(Setup.Scoring scoring, double replanHours) {
        return new Sqp(() -> new Sampling(scoring, replanHours));
    }

    @Override
    public Optional<Optimum> solve(Task task) {
        return solve(task, new Offering.Best()).map(Outcome::optimum);
    }

    Optional<Outcome> solve(Task task, Offering offering) {
        List<Stage> stages = guess(task, offering, Math.min(1, task.maxReserve() / 2));
        Optional<Outcome> outcome = descend(task, offering, stages);
        if (outcome.isEmpty()) {
            last = List.of();
            sketcher = sketchers.get();
            stages = guess(task, offering, 0);
            outcome = descend(task, offering, stages);
        }
        last = outcome.isPresent() ? stages : List.of();
        firstNumber = task.number(0);
        return outcome;
    }

    private Optional<Outcome> descend(Task task, Offering offering, List<Stage> stages) {
        try {
            return new Descent(task, offering, sketcher, stages).run();
        } catch (IllegalStateException noState) {
            // A user's own parameters may end the cell's states inside the fence. Any other model's error ends the run.
            if (!task.isFenced()) {
                throw noState;
            }
            return Optional.empty();
        }
    }

    /** The last plan where it reaches, and beyond it a steady way to the terminal level. */
    private List<Stage> guess(Task task, Offering offering, double firstReserve) {
        List<Stage> stages = new ArrayList<>();
        double level = task.outlook().state().level();
        Point before =
                last.isEmpty() ? new Point(level, 0, firstReserve, firstReserve) : last.get(last.size() - 1).plan;
        for (int t = 0; t < task.slots(); t++) {
            Outlook.Slot slot = task.slot(t);
            long index = task.number(t) - firstNumber;
            Stage old = index >= 0 && index < last.size() ? last.get((int) index) : null;
            Point like = old == null || !task.beginsBlock(t) ? before : old.plan;
            Reserve rates = Descent.given(task, offering, slot.block())
                    .map(given -> new Reserve(given.upMw() / task.mwh(), given.downMw() / task.mwh()))
                    .orElse(new Reserve(
                            Math.min(like.up(), task.maxReserve()), Math.min(like.down(), task.maxReserve())));
            double terminal =
                    Math.max(task.aims().minTerminal(), Math.min(task.aims().maxTerminal(), level));
            double end = old == null
                    ? level + (terminal - level) / (task.slots() - t)
                    : task.levels().nearest(old.endLevel);
            double called = task.outlook().samples().isEmpty() ? slot.signal().meanMw(rates) : 0;
            double net = (end - level) / task.hours() + task.auxiliary() - called;
            if (!task.beginsPeriod(t)) {
                net = before.net();
            } else if (old != null) {
                double calledBefore = task.outlook().samples().isEmpty()
                        ? slot.signal().meanMw(new Reserve(old.plan.up(), old.plan.down()))
                        : 0;
                net = old.plan.net() + (old.plan.level() - level) / task.hours() + calledBefore - called;
            }
            net = Math.max(-task.maxOutflow(), Math.min(task.maxCharge(), net));
            before = new Point(level, net, rates.upMw(), rates.downMw());
            stages.add(new Stage(before, end, task.energyUsdPerMwh(t)));
            level = end;
        }
        return stages;
    }
}
