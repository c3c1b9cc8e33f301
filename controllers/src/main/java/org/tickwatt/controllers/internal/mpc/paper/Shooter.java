package org.tickwatt.controllers.internal.mpc.paper;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tickwatt.cells.internal.CellBatch;
import org.tickwatt.cells.internal.CellPass;
import org.tickwatt.cells.internal.CellStep;
import org.tickwatt.market.SignalTrace;

/**
 * Runs one hour by backward Euler, carrying exact sensitivities. Of the limits at all its steps it reports the worst
 * of each kind, and those that earlier passes found. {@link #shoot} takes every step the plain way; a {@link
 * QuickShooter} leaves it only those at which there is something to report.
 */
final class Shooter {
    /** Curvature only steers the iteration, so a sample of the steps will do. */
    private static final int CURVATURE_STRIDE = 12;
    /** Short of the peak, where the current would run away: a tenth of a lossless cell's gain in power. */
    private static final double MIN_POWER_GAIN = 0.1;

    private static final double NEAR_SURFACE = 0.04;
    private static final double NEAR_VOLTS = 0.25;
    private static final List<StepLimit.Kind> KINDS = List.of(StepLimit.Kind.values());
    private static final List<StepLimit.Kind> OTHER_THAN_LEVELS = KINDS.subList(2, KINDS.size());
    private static final Comparator<StepLimit> BY_STEP = Comparator.comparingInt(StepLimit::step);

    private final HourPlan point;
    private final CellStep step;
    /** How many of the hour's steps one of its own stands for. */
    private final int stride;

    private final List<StepLimit> limits = new ArrayList<>();
    private final double minLevel;
    private final double maxLevel;
    private final double minVolts;
    private final double maxVolts;
    private final double ratedQPerMw;
    private final @Nullable StepLimit[] worst = new StepLimit[KINDS.size()];

    // The state, and its derivatives by the starting level (L), band (B), net purchase (N) and starting fade (F).
    private double soc;
    private double socL;
    private double socB;
    private double socN;
    private double socF;
    private double fade;
    private double fadeL;
    private double fadeB;
    private double fadeN;
    private double fadeF;
    private double qL;
    private double qB;
    private double qN;
    private double qF;

    Shooter(HourlyProblem problem, int hour, HourPlan point, int stride) {
        this.point = point;
        this.stride = stride;
        // Where, on average, the equations of the steps that it stands for hold.
        step = new CellStep(
                problem.paper(),
                (CellStep.BACKWARD_EULER + (stride - 1) * CellStep.MIDPOINT) / stride,
                stride * problem.stepSeconds());
        minLevel = problem.minLevel(hour);
        maxLevel = problem.maxLevel(hour);
        boolean limited = problem.paper().voltageLimits();
        minVolts = limited ? problem.minVolts() : Double.NEGATIVE_INFINITY;
        maxVolts = limited ? problem.maxVolts() : Double.POSITIVE_INFINITY;
        ratedQPerMw = step.ratedQPerMw();
        fade = point.fade();
        fadeF = 1;
        soc = point.level() * (1 - fade);
        socL = 1 - fade;
        socF = -point.level();
    }

    /** Empty if the cell cannot follow this plan. */
    static Optional<LocalModel> shoot(HourlyProblem problem, int hour, HourPlan point, List<StepLimit> watched) {
        Shooter shooter = new Shooter(problem, hour, point, 1);
        SignalTrace signal = problem.signal(hour);
        CellStep s = shooter.step;
        HessianSum hessians = new HessianSum(s, 1 - point.fade());
        int next = 0;
        for (int k = 0; k < signal.steps(); k++) {
            double alpha = signal.get(k);
            if (!s.solve(shooter.soc, shooter.fade, point.mw(alpha))) {
                return Optional.empty();
            }
            if (k % CURVATURE_STRIDE == CURVATURE_STRIDE / 2) {
                hessians.addStep(CURVATURE_STRIDE, alpha, shooter.socL, shooter.socB, shooter.socN);
            }
            shooter.take(k, alpha, k + 1 < signal.steps() ? point.mw(signal.get(k + 1)) : 0);
            for (; next < watched.size() && watched.get(next).step() == k; next++) {
                shooter.watch(watched.get(next).kind(), k);
            }
        }
        return Optional.of(shooter.localModel(hessians.ofFade(), hessians.ofSoc()));
    }

    CellStep step() {
        return step;
    }

    LocalModel localModel(Hessian ofFade, Hessian ofSoc) {
        for (StepLimit found : worst) {
            if (found != null) {
                report(found);
            }
        }
        limits.sort(BY_STEP);
        double capacity = 1 - fade;
        Affine endLevel = combine(soc / capacity, 1 / capacity, soc / capacity / capacity, 0);
        Affine gained = new Affine(fade - point.fade(), fadeL, fadeB, fadeN, fadeF - 1);
        return new LocalModel(point, endLevel, gained, limits, ofFade, ofSoc);
    }

    /** Reports a limit at the step just taken, however far off it is. */
    void watch(StepLimit.Kind kind, int k) {
        report(limit(kind, k));
    }

    private void report(StepLimit limit) {
        for (StepLimit known : limits) {
            if (known.kind() == limit.kind() && known.step() == limit.step()) {
                return;
            }
        }
        limits.add(limit);
    }

    /** Takes the step that {@link #step} has just solved. */
    void take(int k, double alpha, double nextMw) {
        CellStep s = step;
        double qP = s.qPerMw();
        qL = -(s.powerX * socL + s.powerF * fadeL) * qP;
        qB = (alpha - s.powerX * socB - s.powerF * fadeB) * qP;
        qN = (1 - s.powerX * socN - s.powerF * fadeN) * qP;
        qF = -(s.powerX * socF + s.powerF * fadeF) * qP;
        double byQ = s.fadePerSide * s.sideQ;
        double byX = s.fadePerSide * s.sideX;
        fadeL += byQ * qL + byX * socL;
        fadeB += byQ * qB + byX * socB;
        fadeN += byQ * qN + byX * socN;
        fadeF += byQ * qF + byX * socF;
        socL += s.socPerQ * qL;
        socB += s.socPerQ * qB;
        socN += s.socPerQ * qN;
        socF += s.socPerQ * qF;
        soc += s.socPerQ * s.q;
        fade += s.fadePerSide * s.side;

        // A level can peak only where the power is about to change its sign.
        if (nextMw <= 0 && value(StepLimit.Kind.FULL) > excess(StepLimit.Kind.FULL)) {
            note(StepLimit.Kind.FULL, k);
        }
        if (nextMw >= 0 && value(StepLimit.Kind.EMPTY) > excess(StepLimit.Kind.EMPTY)) {
            note(StepLimit.Kind.EMPTY, k);
        }
        if (nearOtherLimit(s)) {
            noteOtherLimits(k);
        }
    }

    /** Takes steps that a pass has solved, and notes no limit. */
    void carry(CellPass pass, double[] alphas, int from, int until) {
        CellBatch b = pass.batch;
        double xL = socL;
        double xB = socB;
        double xN = socN;
        double xF = socF;
        double fL = fadeL;
        double fB = fadeB;
        double fN = fadeN;
        double fF = fadeF;
        for (int k = from; k < until; k++) {
            // How the soc (x) and fade (f) after the step move with its power (P) and with those before it.
            double xP = step.socPerQ * pass.qPerMw[k];
            double fP = step.fadePerSide * b.sideQ[k] * pass.qPerMw[k];
            double xx = 1 - xP * b.powerX[k];
            double xf = -xP * b.powerF[k];
            double fx = step.fadePerSide * b.sideX[k] - fP * b.powerX[k];
            double ff = 1 - fP * b.powerF[k];
            double nextL = xx * xL + xf * fL;
            double nextB = xx * xB + (xf * fB + xP * alphas[k]);
            double nextN = xx * xN + (xf * fN + xP);
            double nextF = xx * xF + xf * fF;
            fL = fx * xL + ff * fL;
            fB = fx * xB + (ff * fB + fP * alphas[k]);
            fN = fx * xN + (ff * fN + fP);
            fF = fx * xF + ff * fF;
            xL = nextL;
            xB = nextB;
            xN = nextN;
            xF = nextF;
        }
        socL = xL;
        socB = xB;
        socN = xN;
        socF = xF;
        fadeL = fL;
        fadeB = fB;
        fadeN = fN;
        fadeF = fF;
        soc = b.soc[until];
        fade = b.fade[until];
    }

    private boolean nearOtherLimit(CellStep s) {
        return s.negative < HourlyProblem.MIN_SURFACE + NEAR_SURFACE
                || s.negative > HourlyProblem.MAX_SURFACE - NEAR_SURFACE
                || s.positive < HourlyProblem.MIN_SURFACE + NEAR_SURFACE
                || s.positive > HourlyProblem.MAX_SURFACE - NEAR_SURFACE
                || s.volts < minVolts + NEAR_VOLTS
                || s.volts > maxVolts - NEAR_VOLTS
                || s.powerQ * ratedQPerMw < 4 * MIN_POWER_GAIN;
    }

    private void noteOtherLimits(int k) {
        for (StepLimit.Kind kind : OTHER_THAN_LEVELS) {
            if (value(kind) > excessToNote(kind)) {
                note(kind, k);
            }
        }
    }

    private double excessToNote(StepLimit.Kind kind) {
        boolean volts = kind == StepLimit.Kind.VOLTS_LOW || kind == StepLimit.Kind.VOLTS_HIGH;
        double near = kind == StepLimit.Kind.PEAK_POWER ? 3 * MIN_POWER_GAIN : volts ? NEAR_VOLTS : NEAR_SURFACE;
        return Math.max(-near, excess(kind));
    }

    /** What a step's surface, voltage or powerQ must pass for that limit to be noted there. */
    double bar(StepLimit.Kind kind) {
        double excess = excessToNote(kind);
        return switch (kind) {
            case NEGATIVE_LOW, POSITIVE_LOW -> HourlyProblem.MIN_SURFACE - excess;
            case NEGATIVE_HIGH, POSITIVE_HIGH -> HourlyProblem.MAX_SURFACE + excess;
            case PEAK_POWER -> (MIN_POWER_GAIN - excess) / ratedQPerMw;
            case VOLTS_LOW -> minVolts - excess;
            case VOLTS_HIGH -> maxVolts + excess;
            case FULL, EMPTY -> throw new IllegalArgumentException("a level's bar moves with the fade");
        };
    }

    @SuppressWarnings("EnumOrdinal") // An array keeps the inner loop free of map look-ups.
    double excess(StepLimit.Kind kind) {
        StepLimit limit = worst[kind.ordinal()];
        return limit == null ? Double.NEGATIVE_INFINITY : limit.excess().value();
    }

    @SuppressWarnings("EnumOrdinal")
    private void note(StepLimit.Kind kind, int k) {
        worst[kind.ordinal()] = limit(kind, k);
    }

    private double value(StepLimit.Kind kind) {
        return switch (kind) {
            case FULL -> soc - maxLevel * (1 - fade);
            case EMPTY -> minLevel * (1 - fade) - soc;
            case NEGATIVE_LOW -> HourlyProblem.MIN_SURFACE - step.negative;
            case NEGATIVE_HIGH -> step.negative - HourlyProblem.MAX_SURFACE;
            case POSITIVE_LOW -> HourlyProblem.MIN_SURFACE - step.positive;
            case POSITIVE_HIGH -> step.positive - HourlyProblem.MAX_SURFACE;
            case PEAK_POWER -> MIN_POWER_GAIN - step.powerQ * ratedQPerMw;
            case VOLTS_LOW -> minVolts - step.volts;
            case VOLTS_HIGH -> step.volts - maxVolts;
        };
    }

    /** For the step just taken. */
    private StepLimit limit(StepLimit.Kind kind, int k) {
        CellStep s = step;
        double value = value(kind);
        double sign = kind == StepLimit.Kind.NEGATIVE_LOW
                        || kind == StepLimit.Kind.POSITIVE_LOW
                        || kind == StepLimit.Kind.VOLTS_LOW
                ? -1
                : 1;
        Affine excess =
                switch (kind) {
                    case FULL -> combine(value, 1, maxLevel, 0);
                    case EMPTY -> combine(value, -1, -minLevel, 0);
                    case NEGATIVE_LOW, NEGATIVE_HIGH -> ofStep(value, sign, 1, 0, s.negativePerQ);
                    case POSITIVE_LOW, POSITIVE_HIGH ->
                        ofStep(value, sign, s.positivePerSoc, s.positivePerFade, s.positivePerQ);
                    case VOLTS_LOW, VOLTS_HIGH -> ofStep(value, sign, s.voltsX, s.voltsF, s.voltsQ);
                    case PEAK_POWER -> {
                        s.curvature();
                        yield ofStep(value, -ratedQPerMw, s.powerQx, 0, s.powerQq);
                    }
                };
        return new StepLimit(kind, (k + 1) * stride - 1, excess);
    }

    /** For a quantity whose derivatives are by the state before the step, which has already moved on by q. */
    private Affine ofStep(double value, double factor, double bySoc, double byFade, double byQ) {
        return combine(value, factor * bySoc, factor * byFade, factor * (byQ - bySoc * step.socPerQ));
    }

    private Affine combine(double value, double bySoc, double byFade, double byQ) {
        return new Affine(
                value,
                bySoc * socL + byFade * fadeL + byQ * qL,
                bySoc * socB + byFade * fadeB + byQ * qB,
                bySoc * socN + byFade * fadeN + byQ * qN,
                bySoc * socF + byFade * fadeF + byQ * qF);
    }
}
