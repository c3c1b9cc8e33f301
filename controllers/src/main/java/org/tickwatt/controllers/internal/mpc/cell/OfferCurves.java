package org.tickwatt.controllers.internal.mpc.cell;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tickwatt.controllers.Outlook;
import org.tickwatt.controllers.Plan;
import org.tickwatt.controllers.Schedule;
import org.tickwatt.market.Offer;
import org.tickwatt.market.Reserve;

/**
 * Offers each block and direction as a curve of its marginal cost. All offers grow together, from nothing to the widest
 * that the battery allows, and each step is priced at what a further MW of it alone would cost midway.
 */
final class OfferCurves {
    /** Just inside the limit, where the program still has an interior. */
    private static final double TOP = 0.999;
    /** A further MW that adds less than this to what is paid for is not offered. */
    private static final double LEAST_PAID_SHARE = 0.05;

    /** Of a step's MW, only {@code paidMw} earn the price; the score takes the rest. */
    private record Step(double mw, double paidMw, double usd) {
        double usdPerMw() {
            return usd / paidMw;
        }
    }

    private static final class Curve {
        private final Deque<Step> steps = new ArrayDeque<>();
        private boolean closed;

        /** A step that is cheaper than the one before can only be won with it, so the two become one. */
        void add(Step next) {
            closed |= !(next.paidMw() > LEAST_PAID_SHARE * next.mw());
            Step step = next;
            while (!closed && !steps.isEmpty() && steps.getLast().usdPerMw() >= step.usdPerMw()) {
                Step last = steps.removeLast();
                step = new Step(last.mw() + step.mw(), last.paidMw() + step.paidMw(), last.usd() + step.usd());
            }
            if (!closed) {
                steps.add(step);
            }
        }

        /** An offer is ranked against the capability price, and the performance part comes on top of that. */
        List<Offer.Step> offer(double performanceUsdPerMw) {
            return steps.stream()
                    .map(step -> new Offer.Step(step.mw(), Math.max(0, step.usdPerMw() - performanceUsdPerMw)))
                    .toList();
        }
    }

    private final Task task;
    private final boolean symmetric;
    private final List<Curve> up = new ArrayList<>();
    private final List<Curve> down = new ArrayList<>();

    private OfferCurves(Task task) {
        this.task = task;
        symmetric = task.terms().symmetric();
        for (int block = 0; block < task.outlook().blocks().size(); block++) {
            up.add(new Curve());
            down.add(new Curve());
        }
    }

    static Optional<CellScheduler.Offers> offer(Sqp solver, Task task, int steps, double replanHours) {
        List<Double> nets = earlierNetsMw(solver, task, replanHours);
        Optional<Optimum> widest = solver.solve(task, new Offering.Widest(nets)).map(Outcome::optimum);
        if (widest.isEmpty()) {
            return Optional.empty();
        }
        OfferCurves curves = new OfferCurves(task);
        List<Reserve> tops = widest.get().reserves();
        double below = 0;
        for (int i = 1; i <= steps; i++) {
            // Finer steps at the cheap end, where most auctions clear.
            double above = TOP * Math.pow((double) i / steps, 1.5);
            Optional<Outcome> midway = solver.solve(task, new Offering.Trial(nets, scaled(tops, (below + above) / 2)));
            if (midway.isEmpty()) {
                break;
            }
            curves.extend(midway.get(), scaled(tops, above - below));
            below = above;
        }
        List<Schedule.BlockPlan> blocks =
                IntStream.range(0, tops.size()).mapToObj(curves::plan).toList();
        return solver.solve(
                        task,
                        new Offering.Trial(
                                nets,
                                blocks.stream().map(Schedule.BlockPlan::reserve).toList()))
                .map(whole -> new CellScheduler.Offers(blocks, whole.optimum()));
    }

    /** Until the next plan, the battery trades as the forecast advises, not as the widest offer that comes later would need. */
    private static List<Double> earlierNetsMw(Sqp solver, Task task, double replanHours) {
        int slot = 0;
        while (slot < Math.round(replanHours / task.hours())
                && task.standing(task.slot(slot).block()) == Outlook.Standing.FIXED) {
            slot++;
        }
        int periods = task.slot(slot).period();
        return periods == 0
                ? List.of()
                : solver.solve(task)
                        .map(best -> best.netsMw().subList(0, periods))
                        .orElse(List.of());
    }

    private static List<Reserve> scaled(List<Reserve> reserves, double share) {
        return reserves.stream()
                .map(whole -> new Reserve(share * whole.upMw(), share * whole.downMw()))
                .toList();
    }

    private void extend(Outcome midway, List<Reserve> sizes) {
        for (int from = 0, until = 1; from < task.slots(); from = until++) {
            int block = task.slot(from).block();
            while (until < task.slots() && task.slot(until).block() == block) {
                until++;
            }
            if (task.standing(block) == Outlook.Standing.OFFERED) {
                up.get(block)
                        .add(step(
                                midway, from, until, Point.UP, sizes.get(block).upMw()));
                if (!symmetric) {
                    down.get(block)
                            .add(step(
                                    midway,
                                    from,
                                    until,
                                    Point.DOWN,
                                    sizes.get(block).downMw()));
                }
            }
        }
    }

    private Step step(Outcome midway, int from, int until, int axis, double mw) {
        Reserve unit = symmetric ? Reserve.band(1) : axis == Point.UP ? new Reserve(1, 0) : new Reserve(0, 1);
        double unpaid = 0;
        for (Sketch sketch : midway.sketches().subList(from, until)) {
            Expansion lost = axis == Point.UP ? sketch.unpaidUp() : sketch.unpaidDown();
            unpaid += lost.slopes[axis] / (until - from);
        }
        // The solve counted pay at the forecast price, which is taken out again.
        double forecastUsd = task.prices(from).usdPerHour(unit);
        double lossUsd = midway.slopes().usdPerMw(from, axis) / ((until - from) * task.hours());
        return new Step(mw, mw * (1 - unpaid), mw * (lossUsd + forecastUsd - Math.max(0, forecastUsd) * unpaid));
    }

    private Schedule.BlockPlan plan(int block) {
        double performanceUsd = task.outlook().blocks().get(block).prices().performanceUsdPerMw();
        List<Offer.Step> ups = up.get(block).offer(symmetric ? performanceUsd : performanceUsd / 2);
        List<Offer.Step> downs = down.get(block).offer(performanceUsd / 2);
        double upMw = new Offer(0, ups).totalMw();
        return new Schedule.BlockPlan(
                new Reserve(upMw, symmetric ? upMw : new Offer(0, downs).totalMw()), ups, downs, Plan.Status.OK);
    }
}
