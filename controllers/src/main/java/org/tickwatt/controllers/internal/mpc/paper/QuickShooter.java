package org.tickwatt.controllers.internal.mpc.paper;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tickwatt.cells.internal.CellBatch;
import org.tickwatt.cells.internal.CellPass;
import org.tickwatt.cells.internal.CellStep;
import org.tickwatt.cells.internal.Digest;
import org.tickwatt.cells.internal.Sketch;
import org.tickwatt.market.SignalTrace;

/**
 * Shoots one hour by passes that are parallel in time. A rough shot runs the signal's digest, at a tenth of the steps. An
 * exact one gives what {@link Shooter#shoot} does, and takes its guesses and its curvature from a rough one nearby.
 */
final class QuickShooter {
    /** How far the plan may move before the last rough shot no longer serves an exact one. */
    private static final double STALE_MW = 0.1;

    private static final double STALE_LEVEL = 0.01;

    private final SignalTrace signal;
    private final Digest digest;
    private @Nullable Sketch sketch;
    private @Nullable LocalModel rough;

    QuickShooter(SignalTrace signal) {
        this.signal = signal;
        digest = new Digest(signal.toArray(), signal.stepSeconds());
    }

    /** Empty if the cell cannot follow this plan. */
    Optional<LocalModel> rough(HourlyProblem problem, int hour, HourPlan point, List<StepLimit> watched) {
        Run run = new Run(problem, hour, point, watched, digest.stride, CellPass.Accuracy.ROUGH);
        Sketch drawn = sketch;
        if (drawn == null) {
            double typicalMw = 0.5 * point.bandMw() + Math.abs(point.netMw());
            drawn = Sketch.flat(run.shooter.step(), run.startSoc, point.fade(), typicalMw, digest.values.length);
        }
        sketch = null;
        rough = null;
        HessianSum hessians = new HessianSum(run.shooter.step(), 1 - point.fade());
        while (run.hasNext()) {
            if (!run.advance(drawn)) {
                return Optional.empty();
            }
            drawn.redraw(run.first, run.pass, run.count);
            hessians.addPass(run.pass, run.alphas, run.count);
        }
        sketch = drawn;
        rough = run.shooter.localModel(hessians.ofFade(), hessians.ofSoc());
        return Optional.of(rough);
    }

    Optional<LocalModel> exact(HourlyProblem problem, int hour, HourPlan point, List<StepLimit> watched) {
        if (rough == null || !point.isNear(rough.point(), STALE_MW, STALE_LEVEL)) {
            rough(problem, hour, point, List.of());
        }
        if (rough == null || sketch == null) {
            return Shooter.shoot(problem, hour, point, watched);
        }
        Run run = new Run(problem, hour, point, watched, 1, CellPass.Accuracy.FINE);
        while (run.hasNext()) {
            if (!run.advance(sketch)) {
                return Optional.empty();
            }
        }
        return Optional.of(run.shooter.localModel(rough.fadeHessian(), rough.socHessian()));
    }

    /** One shot, a pass at a time. Its steps are the signal's or the digest's. */
    private final class Run {
        final Shooter shooter;
        final CellPass pass;
        final double startSoc;
        /** The signal at the pass's steps. */
        final double[] alphas = new double[CellPass.SIZE];

        int first;
        int count;

        private final HourPlan point;
        private final List<StepLimit> watched;
        private final int stride;
        private final int steps;
        private final double minLevel;
        private final double maxLevel;
        /** The pass's steps at which there may be a limit to report. */
        private final BitSet stops = new BitSet(CellPass.SIZE);

        private int nextWatched;

        Run(
                HourlyProblem problem,
                int hour,
                HourPlan point,
                List<StepLimit> watched,
                int stride,
                CellPass.Accuracy accuracy) {
            this.point = point;
            this.watched = watched;
            this.stride = stride;
            steps = signal.steps() / stride;
            minLevel = problem.minLevel(hour);
            maxLevel = problem.maxLevel(hour);
            shooter = new Shooter(problem, hour, point, stride);
            startSoc = point.level() * (1 - point.fade());
            pass = CellPass.begin(shooter.step(), accuracy, startSoc, point.fade());
        }

        boolean hasNext() {
            return first + count < steps;
        }

        /** False if the cell cannot follow. */
        boolean advance(Sketch guide) {
            first += count;
            count = Math.min(CellPass.SIZE, steps - first);
            fillPowers();
            if (pass.advance(count, guide, first, digest.stride / stride) < count) {
                return false;
            }
            stops.clear();
            stopAtLevels();
            stopAtOtherLimits();
            for (int i = nextWatched; i < watched.size() && watchedAt(i) < count; i++) {
                stops.set(watchedAt(i));
            }
            int from = 0;
            for (int k = stops.nextSetBit(0); k >= 0; from = k + 1, k = stops.nextSetBit(from)) {
                shooter.carry(pass, alphas, from, k);
                if (!stop(k)) {
                    return false;
                }
            }
            shooter.carry(pass, alphas, from, count);
            return true;
        }

        private boolean stop(int k) {
            CellBatch b = pass.batch;
            CellStep step = shooter.step();
            if (!step.solve(b.soc[k], b.fade[k], pass.mw[k], b.q[k])) {
                return false;
            }
            shooter.take(first + k, alphas[k], nextMw(k));
            for (; nextWatched < watched.size() && watchedAt(nextWatched) == k; nextWatched++) {
                shooter.watch(watched.get(nextWatched).kind(), first + k);
            }
            return true;
        }

        private int watchedAt(int index) {
            return watched.get(index).step() / stride - first;
        }

        private double alpha(int step) {
            return stride == 1 ? signal.get(step) : digest.values[step];
        }

        private void fillPowers() {
            for (int k = 0; k < count; k++) {
                alphas[k] = alpha(first + k);
                pass.mw[k] = point.mw(alphas[k]);
            }
        }

        private double nextMw(int k) {
            return first + k + 1 < steps ? point.mw(alpha(first + k + 1)) : 0;
        }

        private void stopAtLevels() {
            CellBatch b = pass.batch;
            double fullest = shooter.excess(StepLimit.Kind.FULL);
            double emptiest = shooter.excess(StepLimit.Kind.EMPTY);
            int full = -1;
            int empty = -1;
            for (int k = 0; k < count; k++) {
                double soc = b.soc[k + 1];
                double capacity = 1 - b.fade[k + 1];
                if (soc - maxLevel * capacity > fullest && nextMw(k) <= 0) {
                    fullest = soc - maxLevel * capacity;
                    full = k;
                }
                if (minLevel * capacity - soc > emptiest && nextMw(k) >= 0) {
                    emptiest = minLevel * capacity - soc;
                    empty = k;
                }
            }
            stopAt(full);
            stopAt(empty);
        }

        private void stopAtOtherLimits() {
            CellBatch b = pass.batch;
            stopBeyond(b.negative, shooter.bar(StepLimit.Kind.NEGATIVE_LOW), shooter.bar(StepLimit.Kind.NEGATIVE_HIGH));
            stopBeyond(b.positive, shooter.bar(StepLimit.Kind.POSITIVE_LOW), shooter.bar(StepLimit.Kind.POSITIVE_HIGH));
            stopBeyond(b.volts, shooter.bar(StepLimit.Kind.VOLTS_LOW), shooter.bar(StepLimit.Kind.VOLTS_HIGH));
            stopBeyond(b.powerQ, shooter.bar(StepLimit.Kind.PEAK_POWER), Double.POSITIVE_INFINITY);
        }

        /** At the least value below a range, and at the greatest above it. */
        private void stopBeyond(double[] values, double low, double high) {
            if (low == Double.NEGATIVE_INFINITY && high == Double.POSITIVE_INFINITY) {
                return;
            }
            double least = low;
            double most = high;
            int below = -1;
            int above = -1;
            for (int k = 0; k < count; k++) {
                if (values[k] < least) {
                    least = values[k];
                    below = k;
                }
                if (values[k] > most) {
                    most = values[k];
                    above = k;
                }
            }
            stopAt(below);
            stopAt(above);
        }

        private void stopAt(int k) {
            if (k >= 0) {
                stops.set(k);
            }
        }
    }
}
