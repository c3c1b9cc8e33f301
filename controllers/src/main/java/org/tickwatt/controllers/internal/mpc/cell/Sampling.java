package org.tickwatt.controllers.internal.mpc.cell;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.controllers.Setup;
import org.tickwatt.controllers.internal.mpc.Problem;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Product;

/**
 * Models each slot by its mean outcome over sampled signals. That is the same for every slot and changes slowly, so it
 * is tabulated as the solves come to need it, and a solve seldom runs the battery's model at all.
 */
final class Sampling implements SlotModels {
    /** Fade changes fastest near empty, so the grid of the level is finest there: this share of its range. */
    private static final double FINEST_LEVEL = 0.025;

    /** Fade has a kink at rest, so the grid of each rate is finest there: this share of its rating. */
    private static final double FINEST = 0.015;

    private static final double GROWTH = 0.45;
    /** Differences are taken over this share of a gap in the grid, and a model holds as far. */
    private static final double STEP = 0.4;
    /** The tables are made anew when the run's age has grown fourfold, but within these hours; or after so much fade. */
    private static final double MIN_LIFE_HOURS = 16;

    private static final double MAX_LIFE_HOURS = 1440;
    private static final double MAX_FADE = 0.03;

    /** One for the slots until the next plan, and one for those after. */
    private record Tables(
            Samples samples,
            Pooling pooling,
            int soonSlots,
            Lattice soon,
            Lattice later,
            double untilHours,
            double fade) {}

    private record Kept(SlotModel model, Point steps, Lattice lattice, OptionalDouble before) {}

    private final Setup.Scoring scoring;
    private final double replanHours;
    private final NavigableMap<Long, Kept> kept = new TreeMap<>();
    private @Nullable Tables tables;

    Sampling(Setup.Scoring scoring, double replanHours) {
        this.scoring = scoring;
        this.replanHours = replanHours;
    }

    @Override
    public Point steps(Problem problem) {
        Tables now = tables(problem);
        return steps(problem, now.pooling(), now.soon(), Point.of(problem, 0.5, 0, i -> problem.maxReserve() / 4));
    }

    private static Point steps(Problem problem, Pooling pooling, Lattice lattice, Point at) {
        // The signal smooths the kink in the base point, over about half of the reserve.
        double band = Position.of(problem.reserves(), Product::bandShare).dot(at.reserves(problem.reserves()));
        Point smoothed = pooling.pooled(at.with(Point.NET, Math.abs(at.net()) + band / 2));
        return pooling.spread(lattice.gaps(smoothed)).times(STEP);
    }

    @Override
    public List<SlotModel> model(Problem problem, List<Point> plan) {
        kept.headMap(problem.number(0)).clear();
        Tables now = tables(problem);
        List<SlotModel> models = new ArrayList<>();
        for (int t = 0; t < plan.size(); t++) {
            Point point = plan.get(t);
            Lattice lattice = t < now.soonSlots() ? now.soon() : now.later();
            Point steps = steps(problem, t, steps(problem, now.pooling(), lattice, point));
            OptionalDouble before = problem.horizon().latest().isPresent() && t == 0
                    ? OptionalDouble.of(problem.horizon().latest().get().value())
                    : OptionalDouble.empty();
            Kept old = kept.get(problem.number(t));
            if (old == null
                    || !old.lattice().equals(lattice)
                    || !old.before().equals(before)
                    || !holds(old, point, steps)) {
                old = new Kept(model(problem, now, lattice, point, steps, before), steps, lattice, before);
                kept.put(problem.number(t), old);
            }
            models.add(old.model());
        }
        return models;
    }

    private static boolean holds(Kept old, Point plan, Point steps) {
        return old.steps().movesAllOf(steps) && old.model().origin().isNear(plan, steps, Point.LEVEL);
    }

    private static SlotModel model(
            Problem problem, Tables tables, Lattice lattice, Point centre, Point steps, OptionalDouble before) {
        Samples samples = tables.samples();
        Expansion lean = samples.lean(before);
        Expansion called =
                Expansion.linear(0, new Point(centre.axes(), axis -> samples.called.slopes[axis] + lean.slopes[axis]));
        double levelPerRate = problem.hours() / (1 - problem.horizon().state().fade());
        Function<Point, double[]> outcome = point -> {
            // A signal that leans one way acts like a base point.
            double[] mean = tables.pooling().outcome(lattice, point.plus(Point.NET, lean.at(point)));
            mean[SampleTrials.LEVEL_GAIN] += point.level() + levelPerRate * (point.net() + called.at(point));
            return mean;
        };
        List<Expansion> found = new Stencil(centre, steps, Shear.NONE).expand(outcome.apply(centre), outcome);
        return new SlotModel(
                found.get(SampleTrials.LEVEL_GAIN),
                found.get(SampleTrials.PRICED_FADE),
                called,
                found.get(SampleTrials.DISCHARGE),
                List.of(),
                found.subList(SampleTrials.UNPAID, found.size()),
                List.of(),
                problem.horizon().state().fade(),
                Shear.NONE);
    }

    private Tables tables(Problem problem) {
        double hours = problem.number(0) * problem.hours();
        double fade = problem.horizon().state().fade();
        if (tables == null || hours >= tables.untilHours() || fade > tables.fade() + MAX_FADE) {
            Samples samples = new Samples(problem);
            int soonSlots = (int) Math.max(1, Math.round(replanHours / problem.hours()));
            SampleTrials trials = new SampleTrials(problem, samples, scoring, soonSlots);
            double until = hours + Math.max(MIN_LIFE_HOURS, Math.min(MAX_LIFE_HOURS, 3 * hours));
            Pooling pooling = new Pooling(problem);
            tables = new Tables(
                    samples,
                    pooling,
                    soonSlots,
                    lattice(problem, pooling, trials, false),
                    lattice(problem, pooling, trials, true),
                    until,
                    fade);
        }
        return tables;
    }

    private static Lattice lattice(Problem problem, Pooling pooling, SampleTrials trials, boolean later) {
        Levels levels = problem.battery().levels();

        double rating = Math.max(problem.maxCharge(), problem.maxDischarge());
        Lattice.Axis reserve =
                Lattice.Axis.spanning(0, problem.maxReserve(), 2 * FINEST * problem.maxReserve(), GROWTH * 2 / 3);
        List<Lattice.Axis> axes = new ArrayList<>(List.of(
                Lattice.Axis.spanning(
                        levels.min(), levels.max(), FINEST_LEVEL * (levels.max() - levels.min()), GROWTH * 2 / 3),
                Lattice.Axis.covering(
                        problem.auxiliary(), FINEST * rating, GROWTH, -problem.maxOutflow(), problem.maxCharge())));
        axes.addAll(Collections.nCopies(pooling.pools(), reserve));
        return new Lattice(
                axes, SampleTrials.UNPAID + problem.reserves().size(), node -> trials.mean(pooling.plan(node), later));
    }
}
