package org.tickwatt.controllers.internal.mpc.cell;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.cells.internal.Storage;
import org.tickwatt.controllers.internal.limits.Asset;
import org.tickwatt.controllers.internal.mpc.Problem;
import org.tickwatt.market.protocol.Calls;

/**
 * Models each slot by running the storage over its forecast.
 *
 * <p>A storage has more state than its level: gradients, heat, an unfinished half cycle. So a slot starts from the very
 * storage that the slot before left, and is differenced in its level on the two that a little more and a little less base
 * point left there. Only if those are far from the plan does it start from rest.
 */
final class Shooting implements SlotModels {
    /** How far the values of a signal may differ within one step of the planner. */
    static final double USUAL_SPREAD = 0.08;

    private static final double LEVEL_STEP = 0.004;
    private static final double MAX_GAP = 0.01;
    private static final int MAX_RETREATS = 6;
    private static final int MAX_REMEMBERED = 12;

    /** A storage, and two like it at other levels. */
    private record Start(Storage storage, Storage higher, Storage lower) {
        double level() {
            return storage.level();
        }

        boolean suits(double planned) {
            return Math.abs(level() - planned) < MAX_GAP
                    && higher.level() > level() + 1e-7
                    && lower.level() < level() - 1e-7;
        }
    }

    /** The {@code refusals} are all that is known of the limits of a model that tells no margins. */
    private record Shot(
            SlotModel model,
            Point steps,
            Condition start,
            Levels levels,
            Start end,
            boolean lost,
            List<WatchedLimit> binding,
            List<Expansion> refusals) {}

    private static final class ShotSlot {
        final Pieces pieces;
        final Discharge discharge;

        @Nullable
        Shot shot;

        ShotSlot(Pieces pieces, Problem problem) {
            this.pieces = pieces;
            discharge = new Discharge(pieces, problem);
        }
    }

    private final double spread;
    private final NavigableMap<Long, ShotSlot> slots = new TreeMap<>();

    Shooting(double spread) {
        this.spread = spread;
    }

    @Override
    public Point steps(Problem problem) {
        double most = LEVEL_STEP / problem.hours();
        double reserve = Math.min(4 * most, 0.02 * problem.maxReserve());
        return Point.of(problem, LEVEL_STEP, Math.min(most, 0.02 * problem.maxCharge()), i -> reserve);
    }

    @Override
    public List<SlotModel> model(Problem problem, List<Point> plan) {
        slots.headMap(problem.number(0)).clear();
        Point steps = steps(problem);
        Levels levels = problem.levels();
        double reach = problem.isExact() ? 1e-4 : 0.5;
        Condition first = Asset.start(problem.horizon());
        Storage opened =
                problem.battery().storage().open(first, problem.battery().levels());
        Start start = new Start(opened, opened, opened);
        List<SlotModel> models = new ArrayList<>();
        for (int t = 0; t < plan.size(); t++) {
            ShotSlot slot = slot(problem, t);
            Point point = plan.get(t);
            Point own = steps(problem, t, steps);
            Condition found = start.storage().condition();
            boolean carried = t == 0 || start.suits(point.level());
            // A battery that starts inside the margin may stay where it is, but go no further.
            Levels kept = t > 0
                    ? levels
                    : new Levels(Math.min(levels.min(), first.level()), Math.max(levels.max(), first.level()));
            Shot shot = slot.shot;
            if (shot == null
                    || !shot.levels().equals(kept)
                    || !holds(
                            shot,
                            point,
                            own,
                            reach,
                            found,
                            carried ? found.level() : openable(problem, point.level()))) {
                Start from = carried ? start : atRest(problem, found, point.level());
                shot = shoot(problem, slot, from, point.with(Point.LEVEL, from.level()), own, kept);
                slot.shot = shot;
            }
            models.add(shot.model());
            start = shot.end();
        }
        return models;
    }

    private ShotSlot slot(Problem problem, int index) {
        Calls calls = problem.slot(index).calls();
        return slots.compute(
                problem.number(index),
                (number, old) -> old != null && old.pieces.calls.equals(calls)
                        ? old
                        : new ShotSlot(new Pieces(calls, problem, spread), problem));
    }

    /** Around a level, or the nearest that the storage can be opened at. */
    private static Start atRest(Problem problem, Condition like, double planned) {
        Function<Double, Storage> open = level -> Fence.open(problem, level, like);
        double level = openable(problem, planned);
        return new Start(open.apply(level), open.apply(level + LEVEL_STEP), open.apply(level - LEVEL_STEP));
    }

    private static double openable(Problem problem, double level) {
        return Fence.levels(problem).narrowedBy(LEVEL_STEP).nearest(level);
    }

    /** Whether a shot describes the plan as well as a new one would. */
    private static boolean holds(Shot shot, Point plan, Point steps, double reach, Condition start, double newLevel) {
        Point near = steps.times(reach);
        double newGap = Math.abs(newLevel - plan.level());
        return shot.steps().movesAllOf(steps)
                && shot.model().hasRatesNear(plan, near)
                && Math.abs(shot.model().origin().level() - plan.level()) <= newGap + near.level() + 1e-12
                && Math.abs(shot.start().fade() - start.fade()) < 2e-4
                && Math.abs(shot.start().celsius().orElse(0) - start.celsius().orElse(0)) < 0.1;
    }

    private Shot shoot(Problem problem, ShotSlot slot, Start start, Point plan, Point steps, Levels levels) {
        Shot last = slot.shot;
        List<WatchedLimit> binding = last == null ? List.of() : last.binding();
        Point safe = last == null ? plan.times(0) : last.model().origin();
        Point point = plan;
        Storage end = start.storage().copy();
        Rollout rollout = new Rollout(problem, slot.pieces, levels, point, end, binding);
        for (int i = 0; i < MAX_RETREATS && rollout.isLost() && (last == null || !last.lost()); i++) {
            Point far = point;
            point = new Point(
                    far.axes(),
                    axis -> axis == Point.LEVEL || steps.get(axis) == 0
                            ? far.get(axis)
                            : (far.get(axis) + safe.get(axis)) / 2);
            end = start.storage().copy();
            rollout = new Rollout(problem, slot.pieces, levels, point, end, binding);
        }
        return difference(problem, slot, start, point, steps, levels, rollout, end);
    }

    private Shot difference(
            Problem problem,
            ShotSlot slot,
            Start start,
            Point centre,
            Point steps,
            Levels levels,
            Rollout rollout,
            Storage end) {
        boolean pricesCycles = problem.goal().fadeUsdPerPercent() > 0
                && problem.battery().storage().lifeCurve().isPresent();
        Shear shear = pricesCycles ? Shear.balancing(slot.pieces.called) : Shear.NONE;
        Stencil stencil = new Stencil(centre, steps, shear);
        if (steps.level() > 0) {
            stencil.levelsAt(start.higher().level(), start.lower().level());
        }
        Storage[] beside = {end, end};
        List<Expansion> found = stencil.expand(rollout.results(), point -> {
            int side = Double.compare(point.level(), centre.level());
            Storage storage = (side == 0 ? start.storage() : side > 0 ? start.higher() : start.lower()).copy();
            if (side == 0 && point.isNear(centre, steps.times(0), Point.RESERVES)) {
                beside[point.net() > centre.net() ? 0 : 1] = storage;
            }
            return rollout.run(storage, point);
        });
        List<Expansion> limits = new ArrayList<>();
        List<WatchedLimit> binding = new ArrayList<>();
        List<Expansion> refusals = new ArrayList<>(slot.shot == null ? List.of() : slot.shot.refusals());
        for (int i = 0; i < rollout.watches().size(); i++) {
            WatchedLimit watch = rollout.watches().get(i);
            Expansion excess = found.get(Rollout.LIMITS + i);
            Expansion limit = watch.kind().isLevel() ? excess : cautious(excess);
            (watch.kind() == WatchedLimit.Kind.REFUSED && !rollout.tellsMargins() ? refusals : limits).add(limit);
            if (limit.value > -0.01 && binding.size() < MAX_REMEMBERED) {
                binding.add(watch);
            }
        }
        refusals = refusals.subList(Math.max(0, refusals.size() - MAX_REMEMBERED), refusals.size());
        limits.addAll(refusals);
        boolean kinked = problem.battery().converter().efficiencies().stream().anyMatch(efficiency -> efficiency < 1)
                || problem.goal().countsThroughput();
        Expansion tangent = slot.discharge.tangent(centre);
        SlotModel model = new SlotModel(
                found.get(Rollout.END_LEVEL),
                found.get(Rollout.PRICED_FADE),
                slot.pieces.called,
                tangent,
                kinked ? slot.discharge.turns(centre, tangent) : List.of(),
                List.of(),
                limits,
                end.condition().fade(),
                shear);
        return new Shot(
                model,
                steps,
                start.storage().condition(),
                levels,
                new Start(end, beside[0], beside[1]),
                rollout.isLost(),
                binding,
                refusals);
    }

    /**
     * Where a voltage falls steeply, no margin in volts covers a small error in the charge or the power. So a model's own
     * limit must also hold with a little more of each.
     */
    private Expansion cautious(Expansion excess) {
        Point at = excess.origin;
        double byPower = 0;
        for (int axis = Point.NET; axis < at.axes(); axis++) {
            byPower += excess.slopes[axis] * at.get(axis);
        }
        return excess.raisedBy(spread / 2 * Math.max(0, byPower));
    }
}
