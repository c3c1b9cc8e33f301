package org.tickwatt.controllers.internal.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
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
    private static final int LEVEL_SPANS = 8;
    private static final int RESERVE_SPANS = 10;
    private static final int MAX_NET_SPANS = 40;
    /** The tables are made anew when the run's age has doubled, but within these hours; or after so much fade. */
    private static final double MIN_LIFE_HOURS = 12;

    private static final double MAX_LIFE_HOURS = 336;
    private static final double MAX_FADE = 0.01;

    /** One for the slots until the next plan, and one for those after. */
    private record Tables(Trials trials, Lattice soon, Lattice later, double untilHours, double fade) {}

    private record Kept(Sketch sketch, Point steps, Lattice lattice) {}

    private final Setup.Scoring scoring;
    private final double replanHours;
    private final NavigableMap<Long, Kept> kept = new TreeMap<>();
    private @Nullable Tables tables;

    Sampling(Setup.Scoring scoring, double replanHours) {
        this.scoring = scoring;
        this.replanHours = replanHours;
    }

    private static Point spacing(Task task) {
        Levels levels = task.battery().levels();
        double level = (levels.max() - levels.min()) / LEVEL_SPANS;
        double rating = Math.max(task.maxCharge(), task.maxDischarge());
        double net = Math.max(rating / MAX_NET_SPANS, Math.min(rating / 8, level / task.hours()));
        return new Point(level, net, task.maxReserve() / RESERVE_SPANS, task.maxReserve() / RESERVE_SPANS);
    }

    @Override
    public Point steps(Task task) {
        Point spacing = spacing(task);
        return new Point(spacing.level() / 4, spacing.net() / 4, spacing.up() / 4, spacing.down() / 4);
    }

    @Override
    public List<Sketch> sketch(Task task, List<Point> plan) {
        kept.headMap(task.number(0)).clear();
        Tables now = tables(task);
        Point steps = steps(task);
        List<Sketch> sketches = new ArrayList<>();
        for (int t = 0; t < plan.size(); t++) {
            Point point = plan.get(t);
            Point own = steps(task, t, steps);
            Lattice lattice = t < now.trials().slotsPerPlan() ? now.soon() : now.later();
            Kept old = kept.get(task.number(t));
            if (old == null || !old.lattice().equals(lattice) || !holds(old, point, own)) {
                old = new Kept(sketch(task, now, lattice, point, own), own, lattice);
                kept.put(task.number(t), old);
            }
            sketches.add(old.sketch());
        }
        return sketches;
    }

    private static boolean holds(Kept old, Point plan, Point steps) {
        return old.steps().level() >= steps.level()
                && old.steps().up() >= steps.up()
                && old.sketch().hasRatesNear(plan, steps)
                && Math.abs(old.sketch().origin().level() - plan.level()) <= steps.level();
    }

    private static Sketch sketch(Task task, Tables tables, Lattice lattice, Point centre, Point steps) {
        Function<Point, double[]> outcome = point -> {
            double[] mean = lattice.at(point);
            mean[Trials.LEVEL_GAIN] += point.level();
            return mean;
        };
        List<Expansion> found =
                new Stencil(centre, steps, task.terms().symmetric()).expand(outcome.apply(centre), outcome);
        return new Sketch(
                found.get(Trials.LEVEL_GAIN),
                found.get(Trials.LIFE),
                tables.trials().called(),
                found.get(Trials.DISCHARGE),
                List.of(),
                found.get(Trials.UNPAID_UP),
                found.get(Trials.UNPAID_DOWN),
                List.of(),
                task.outlook().state().fade());
    }

    private Tables tables(Task task) {
        double hours = task.number(0) * task.hours();
        double fade = task.outlook().state().fade();
        if (tables == null || hours >= tables.untilHours() || fade > tables.fade() + MAX_FADE) {
            Trials trials = new Trials(task, scoring, replanHours);
            double until = hours + Math.max(MIN_LIFE_HOURS, Math.min(MAX_LIFE_HOURS, hours));
            tables = new Tables(trials, lattice(task, trials, false), lattice(task, trials, true), until, fade);
        }
        return tables;
    }

    private static Lattice lattice(Task task, Trials trials, boolean later) {
        Point spacing = spacing(task);
        Levels levels = task.battery().levels();
        boolean symmetric = task.terms().symmetric();
        double deepest = spacing.net() * Math.ceil(task.maxOutflow() / spacing.net() - 1e-9);
        return new Lattice(
                new Point(levels.min(), -deepest, 0, 0),
                new Point(levels.max(), task.maxCharge(), task.maxReserve(), symmetric ? 0 : task.maxReserve()),
                spacing,
                Trials.QUANTITIES,
                node -> trials.mean(
                        symmetric ? new Point(node.level(), node.net(), node.up(), node.up()) : node, later));
    }
}
