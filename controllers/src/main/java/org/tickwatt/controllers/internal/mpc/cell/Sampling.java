package org.tickwatt.controllers.internal.mpc.cell;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.controllers.Setup;

/**
 * Sketches each slot by its mean outcome over sampled signals. That is the same for every slot and changes slowly, so it
 * is tabulated as the solves come to need it, and a solve seldom runs the battery's model at all.
 */
final class Sampling implements Sketcher {
    /** Fade changes fastest near empty, so the grid of the level is finest there: this share of its range. */
    private static final double FINEST_LEVEL = 0.025;

    /** Fade has a kink at rest, so the grid of each rate is finest there: this share of its rating. */
    private static final double FINEST = 0.015;

    private static final double GROWTH = 0.45;
    /** Differences are taken over this share of a gap in the grid, and a sketch holds as far. */
    private static final double STEP = 0.4;
    /** The tables are made anew when the run's age has grown fourfold, but within these hours; or after so much fade. */
    private static final double MIN_LIFE_HOURS = 16;

    private static final double MAX_LIFE_HOURS = 1440;
    private static final double MAX_FADE = 0.03;

    /** One for the slots until the next plan, and one for those after. */
    private record Tables(
            Samples samples, int soonSlots, Lattice soon, Lattice later, double untilHours, double fade) {}

    private record Kept(Sketch sketch, Point steps, Lattice lattice, OptionalDouble before) {}

    private final Setup.Scoring scoring;
    private final double replanHours;
    private final NavigableMap<Long, Kept> kept = new TreeMap<>();
    private @Nullable Tables tables;

    Sampling(Setup.Scoring scoring, double replanHours) {
        this.scoring = scoring;
        this.replanHours = replanHours;
    }

    @Override
    public Point steps(Task task) {
        return steps(tables(task).soon(), new Point(0.5, 0, task.maxReserve() / 4, task.maxReserve() / 4));
    }

    private static Point steps(Lattice lattice, Point at) {
        // The signal smooths the kink in the base point, over about half of the reserve.
        double net = Math.abs(at.net()) + (at.up() + at.down()) / 4;
        return lattice.gaps(new Point(at.level(), net, at.up(), at.down())).times(STEP);
    }

    @Override
    public List<Sketch> sketch(Task task, List<Point> plan) {
        kept.headMap(task.number(0)).clear();
        Tables now = tables(task);
        List<Sketch> sketches = new ArrayList<>();
        for (int t = 0; t < plan.size(); t++) {
            Point point = plan.get(t);
            Lattice lattice = t < now.soonSlots() ? now.soon() : now.later();
            Point steps = steps(task, t, steps(lattice, point));
            OptionalDouble before = task.outlook().latest().isPresent() && t == 0
                    ? OptionalDouble.of(task.outlook().latest().get().value())
                    : OptionalDouble.empty();
            Kept old = kept.get(task.number(t));
            if (old == null
                    || !old.lattice().equals(lattice)
                    || !old.before().equals(before)
                    || !holds(old, point, steps)) {
                old = new Kept(sketch(task, now.samples(), lattice, point, steps, before), steps, lattice, before);
                kept.put(task.number(t), old);
            }
            sketches.add(old.sketch());
        }
        return sketches;
    }

    private static boolean holds(Kept old, Point plan, Point steps) {
        return old.steps().movesAllOf(steps)
                && old.sketch().hasRatesNear(plan, steps)
                && Math.abs(old.sketch().origin().level() - plan.level()) <= steps.level();
    }

    private static Sketch sketch(
            Task task, Samples samples, Lattice lattice, Point centre, Point steps, OptionalDouble before) {
        Expansion lean = samples.lean(before);
        Expansion called = Expansion.linear(
                0,
                0,
                samples.called.slopes[Point.UP] + lean.slopes[Point.UP],
                samples.called.slopes[Point.DOWN] + lean.slopes[Point.DOWN]);
        double levelPerRate = task.hours() / (1 - task.outlook().state().fade());
        Function<Point, double[]> outcome = point -> {
            // A signal that leans one way acts like a base point.
            double[] mean = lattice.at(point.plus(Point.NET, lean.at(point), false));
            mean[SampleTrials.LEVEL_GAIN] += point.level() + levelPerRate * (point.net() + called.at(point));
            return mean;
        };
        List<Expansion> found =
                new Stencil(centre, steps, task.terms().symmetric()).expand(outcome.apply(centre), outcome);
        return new Sketch(
                found.get(SampleTrials.LEVEL_GAIN),
                found.get(SampleTrials.LIFE),
                called,
                found.get(SampleTrials.DISCHARGE),
                List.of(),
                found.get(SampleTrials.UNPAID_UP),
                found.get(SampleTrials.UNPAID_DOWN),
                List.of(),
                task.outlook().state().fade());
    }

    private Tables tables(Task task) {
        double hours = task.number(0) * task.hours();
        double fade = task.outlook().state().fade();
        if (tables == null || hours >= tables.untilHours() || fade > tables.fade() + MAX_FADE) {
            Samples samples = new Samples(task);
            int soonSlots = (int) Math.max(1, Math.round(replanHours / task.hours()));
            SampleTrials trials = new SampleTrials(task, samples, scoring, soonSlots);
            double until = hours + Math.max(MIN_LIFE_HOURS, Math.min(MAX_LIFE_HOURS, 3 * hours));
            tables = new Tables(
                    samples, soonSlots, lattice(task, trials, false), lattice(task, trials, true), until, fade);
        }
        return tables;
    }

    private static Lattice lattice(Task task, SampleTrials trials, boolean later) {
        Levels levels = task.battery().levels();
        boolean symmetric = task.terms().symmetric();
        double rating = Math.max(task.maxCharge(), task.maxDischarge());
        Lattice.Axis reserve =
                Lattice.Axis.spanning(0, task.maxReserve(), 2 * FINEST * task.maxReserve(), GROWTH * 2 / 3);
        return new Lattice(
                List.of(
                        Lattice.Axis.spanning(
                                levels.min(),
                                levels.max(),
                                FINEST_LEVEL * (levels.max() - levels.min()),
                                GROWTH * 2 / 3),
                        Lattice.Axis.covering(
                                task.auxiliary(), FINEST * rating, GROWTH, -task.maxOutflow(), task.maxCharge()),
                        reserve,
                        symmetric ? Lattice.Axis.NONE : reserve),
                SampleTrials.QUANTITIES,
                node -> trials.mean(
                        symmetric ? new Point(node.level(), node.net(), node.up(), node.up()) : node, later));
    }
}
