package org.tickwatt.controllers.internal.solvers;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tickwatt.market.SignalTrace;

/** One hour of the horizon between iterations and between solves: its plan, its last shot and its shadow prices. */
final class Stage {
    private static final double BAND_TOLERANCE_MW = 5e-4;
    private static final double LEVEL_TOLERANCE = 2e-4;
    private static final int MAX_HALVINGS = 12;
    private static final int MAX_WATCHED = 10;

    final SignalTrace signal;
    Linear.Point plan;
    double endLevel;
    /** What a further MW of net purchase costs: the energy price while buying, nothing while shedding. */
    double purchaseUsd;
    /** What fade in this hour costs the later hours, beyond its price. */
    double laterFadeUsd;
    /** Grows when the plan swings to and fro, and holds it nearer to the last shot. */
    double damping;

    private @Nullable Shot shot;
    private double shotMinLevel;
    private double shotMaxLevel;
    private double lastBandStep;
    private double lastLevelStep;

    Stage(SignalTrace signal, Linear.Point plan, double endLevel, double purchaseUsd) {
        this.signal = signal;
        this.plan = plan;
        this.endLevel = endLevel;
        this.purchaseUsd = purchaseUsd;
    }

    Shot shot() {
        return Objects.requireNonNull(shot);
    }

    void beginSolve() {
        damping = 0;
        lastBandStep = 0;
        lastLevelStep = 0;
    }

    /** Whether the last shot describes the plan as well as a new one would. */
    boolean isCurrent(Problem problem, int hour) {
        return shot != null
                && shotMinLevel == problem.minLevel(hour)
                && shotMaxLevel == problem.maxLevel(hour)
                && Math.abs(plan.bandMw() - shot.point().bandMw()) < BAND_TOLERANCE_MW
                && Math.abs(plan.netMw() - shot.point().netMw()) < BAND_TOLERANCE_MW
                && Math.abs(plan.level() - shot.point().level()) < LEVEL_TOLERANCE
                && Math.abs(plan.fade() - shot.point().fade()) < LEVEL_TOLERANCE;
    }

    /** A plan that the cell cannot follow is no limit: the shot is taken nearer to the last one, and the plan stays. */
    boolean shoot(Problem problem, int hour) {
        Linear.Point safe = shot != null ? shot.point() : new Linear.Point(plan.level(), 0, 0, plan.fade());
        List<Shot.Limit> watched = shot == null ? List.of() : nearest(shot.limits());
        Linear.Point point = plan;
        for (int i = 0; i < MAX_HALVINGS; i++, point = point.halfwayTo(safe)) {
            Optional<Shot> next = Shooter.shoot(problem, hour, point, watched);
            if (next.isPresent()) {
                if (shot != null) {
                    dampSwings(point.bandMw() - safe.bandMw(), point.level() - safe.level());
                }
                shot = next.get();
                shotMinLevel = problem.minLevel(hour);
                shotMaxLevel = problem.maxLevel(hour);
                return true;
            }
        }
        return false;
    }

    private static List<Shot.Limit> nearest(List<Shot.Limit> limits) {
        if (limits.size() <= MAX_WATCHED) {
            return limits;
        }
        double cut = limits.stream()
                .mapToDouble(limit -> -limit.excess().value())
                .sorted()
                .toArray()[MAX_WATCHED - 1];
        return limits.stream()
                .filter(limit -> -limit.excess().value() <= Math.max(cut, 1e-3))
                .toList();
    }

    private void dampSwings(double bandStep, double levelStep) {
        double along = bandStep * lastBandStep + 100 * levelStep * lastLevelStep;
        double before = lastBandStep * lastBandStep + 100 * lastLevelStep * lastLevelStep;
        if (along < -0.6 * before) {
            damping = Math.max(0.02, 5 * damping);
        }
        lastBandStep = bandStep;
        lastLevelStep = levelStep;
    }
}
