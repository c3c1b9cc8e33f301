package org.tickwatt.controllers.internal.solvers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tickwatt.cells.internal.CellStep;
import org.tickwatt.market.SignalTrace;

/**
 * Runs one hour by backward Euler, carrying exact sensitivities. Of the limits at all its steps it reports the worst
 * of each kind, and those that earlier passes found.
 */
final class Shooter {
    /** Curvature only steers the iteration, so a sample of the steps will do. */
    private static final int CURVATURE_STRIDE = 12;
    /** Short of the peak, where the current would run away: a tenth of a lossless cell's gain in power. */
    private static final double MIN_POWER_GAIN = 0.1;

    private static final double NEAR_SURFACE = 0.04;
    private static final double NEAR_VOLTS = 0.25;
    private static final List<Shot.Kind> KINDS = List.of(Shot.Kind.values());

    private final Problem problem;
    private final CellStep step;
    private final double minLevel;
    private final double maxLevel;
    private final double minVolts;
    private final double maxVolts;
    private final double ratedQPerMw;
    private final Shot.@Nullable Limit[] worst = new Shot.Limit[KINDS.size()];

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
    private Shot.Curvature fadeCurvature = Shot.Curvature.ZERO;
    private Shot.Curvature socCurvature = Shot.Curvature.ZERO;

    private Shooter(Problem problem, int hour) {
        this.problem = problem;
        step = new CellStep(problem.paper(), CellStep.BACKWARD_EULER, problem.stepSeconds());
        minLevel = problem.minLevel(hour);
        maxLevel = problem.maxLevel(hour);
        boolean limited = problem.paper().voltageLimits();
        minVolts = limited ? problem.minVolts() : Double.NEGATIVE_INFINITY;
        maxVolts = limited ? problem.maxVolts() : Double.POSITIVE_INFINITY;
        ratedQPerMw = step.ratedQPerMw();
    }

    /** Empty if the cell cannot follow this plan. */
    static Optional<Shot> shoot(Problem problem, int hour, Linear.Point point, List<Shot.Limit> watched) {
        return new Shooter(problem, hour).run(problem.signal(hour), point, watched);
    }

    private Optional<Shot> run(SignalTrace signal, Linear.Point point, List<Shot.Limit> watched) {
        fade = point.fade();
        fadeF = 1;
        soc = point.level() * (1 - fade);
        socL = 1 - fade;
        socF = -point.level();
        List<Shot.Limit> limits = new ArrayList<>();
        int from = 0;
        for (Shot.Limit old : watched) {
            if (!advance(signal, point, from, old.step() + 1)) {
                return Optional.empty();
            }
            from = old.step() + 1;
            limits.add(limit(old.kind(), old.step()));
        }
        if (!advance(signal, point, from, problem.steps())) {
            return Optional.empty();
        }
        for (Shot.Limit found : worst) {
            if (found != null && limits.stream().noneMatch(l -> l.kind() == found.kind() && l.step() == found.step())) {
                limits.add(found);
            }
        }
        limits.sort(Comparator.comparingInt(Shot.Limit::step));
        double capacity = 1 - fade;
        Linear endLevel = combine(soc / capacity, 1 / capacity, soc / capacity / capacity, 0);
        Linear gained = new Linear(fade - point.fade(), fadeL, fadeB, fadeN, fadeF - 1);
        return Optional.of(new Shot(point, endLevel, gained, limits, fadeCurvature, socCurvature));
    }

    private boolean advance(SignalTrace signal, Linear.Point point, int from, int to) {
        CellStep s = step;
        double fullest = excess(Shot.Kind.FULL);
        double emptiest = excess(Shot.Kind.EMPTY);
        for (int k = from; k < to; k++) {
            double alpha = signal.get(k);
            if (!s.solve(soc, fade, alpha * point.bandMw() + point.netMw())) {
                return false;
            }
            if (k % CURVATURE_STRIDE == CURVATURE_STRIDE / 2) {
                addCurvature(alpha);
            }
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
            double nextMw = k + 1 < signal.steps() ? signal.get(k + 1) * point.bandMw() + point.netMw() : 0;
            if (nextMw <= 0 && soc - maxLevel * (1 - fade) > fullest) {
                fullest = note(Shot.Kind.FULL, k);
            }
            if (nextMw >= 0 && minLevel * (1 - fade) - soc > emptiest) {
                emptiest = note(Shot.Kind.EMPTY, k);
            }
            if (nearOtherLimit(s)) {
                noteOtherLimits(k);
            }
        }
        return true;
    }

    private boolean nearOtherLimit(CellStep s) {
        return s.negative < Problem.MIN_SURFACE + NEAR_SURFACE
                || s.negative > Problem.MAX_SURFACE - NEAR_SURFACE
                || s.positive < Problem.MIN_SURFACE + NEAR_SURFACE
                || s.positive > Problem.MAX_SURFACE - NEAR_SURFACE
                || s.volts < minVolts + NEAR_VOLTS
                || s.volts > maxVolts - NEAR_VOLTS
                || s.powerQ * ratedQPerMw < 4 * MIN_POWER_GAIN;
    }

    private void noteOtherLimits(int k) {
        for (Shot.Kind kind : KINDS.subList(2, problem.paper().voltageLimits() ? KINDS.size() : KINDS.size() - 2)) {
            double near = kind == Shot.Kind.PEAK_POWER ? 3 * MIN_POWER_GAIN : isVolts(kind) ? NEAR_VOLTS : NEAR_SURFACE;
            if (value(kind) > Math.max(-near, excess(kind))) {
                note(kind, k);
            }
        }
    }

    private static boolean isVolts(Shot.Kind kind) {
        return kind == Shot.Kind.VOLTS_LOW || kind == Shot.Kind.VOLTS_HIGH;
    }

    @SuppressWarnings("EnumOrdinal") // An array keeps the inner loop free of map look-ups.
    private double excess(Shot.Kind kind) {
        Shot.Limit limit = worst[kind.ordinal()];
        return limit == null ? Double.NEGATIVE_INFINITY : limit.excess().value();
    }

    @SuppressWarnings("EnumOrdinal")
    private double note(Shot.Kind kind, int k) {
        Shot.Limit limit = limit(kind, k);
        worst[kind.ordinal()] = limit;
        return limit.excess().value();
    }

    private double value(Shot.Kind kind) {
        return switch (kind) {
            case FULL -> soc - maxLevel * (1 - fade);
            case EMPTY -> minLevel * (1 - fade) - soc;
            case NEGATIVE_LOW -> Problem.MIN_SURFACE - step.negative;
            case NEGATIVE_HIGH -> step.negative - Problem.MAX_SURFACE;
            case POSITIVE_LOW -> Problem.MIN_SURFACE - step.positive;
            case POSITIVE_HIGH -> step.positive - Problem.MAX_SURFACE;
            case PEAK_POWER -> MIN_POWER_GAIN - step.powerQ * ratedQPerMw;
            case VOLTS_LOW -> minVolts - step.volts;
            case VOLTS_HIGH -> step.volts - maxVolts;
        };
    }

    /** For the step just taken. */
    private Shot.Limit limit(Shot.Kind kind, int k) {
        CellStep s = step;
        double value = value(kind);
        double sign = kind == Shot.Kind.NEGATIVE_LOW || kind == Shot.Kind.POSITIVE_LOW || kind == Shot.Kind.VOLTS_LOW
                ? -1
                : 1;
        Linear excess =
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
        return new Shot.Limit(kind, k, excess);
    }

    /** For a quantity whose derivatives are by the state before the step, which has already moved on by q. */
    private Linear ofStep(double value, double factor, double bySoc, double byFade, double byQ) {
        return combine(value, factor * bySoc, factor * byFade, factor * (byQ - bySoc * step.socPerQ));
    }

    private Linear combine(double value, double bySoc, double byFade, double byQ) {
        return new Linear(
                value,
                bySoc * socL + byFade * fadeL + byQ * qL,
                bySoc * socB + byFade * fadeB + byQ * qB,
                bySoc * socN + byFade * fadeN + byQ * qN,
                bySoc * socF + byFade * fadeF + byQ * qF);
    }

    /** The implicit function theorem, twice, gives the second derivatives by power (p) and state of charge (x). */
    private void addCurvature(double alpha) {
        CellStep s = step;
        s.curvature();
        double qP = s.qPerMw();
        double qX = -s.powerX * qP;
        double qPp = -s.powerQq * qP * qP * qP;
        double qPx = -(s.powerQq * qX + s.powerQx) * qP * qP;
        double qXx = -(s.powerQq * qX * qX + 2 * s.powerQx * qX + s.powerXx) * qP;
        double sidePp = s.sideQq * qP * qP + s.sideQ * qPp;
        double sidePx = (s.sideQq * qX + s.sideQx) * qP + s.sideQ * qPx;
        double sideXx = s.sideQq * qX * qX + 2 * s.sideQx * qX + s.sideXx + s.sideQ * qXx;
        socCurvature = socCurvature.plus(CURVATURE_STRIDE * s.socPerQ, byInputs(alpha, qPp, qPx, qXx));
        fadeCurvature = fadeCurvature.plus(CURVATURE_STRIDE * s.fadePerSide, byInputs(alpha, sidePp, sidePx, sideXx));
    }

    private Shot.Curvature byInputs(double alpha, double pp, double px, double xx) {
        return new Shot.Curvature(
                xx * socL * socL,
                (px * alpha + xx * socB) * socL,
                (px + xx * socN) * socL,
                pp * alpha * alpha + (2 * px * alpha + xx * socB) * socB,
                pp * alpha + px * (alpha * socN + socB) + xx * socB * socN,
                pp + (2 * px + xx * socN) * socN);
    }
}
