package org.tickwatt.controllers.internal.mpc.paper;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tickwatt.market.SignalTrace;

/** One hour of the horizon between iterations and between solves: its plan, its last shot and its shadow prices. */
final class Stage {
    /** How an hour is shot, and how far its plan may then move before it is shot again. */
    enum Aim {
        ROUGH(0.04, 0.004),
        EXACT(5e-4, 2e-4),
        /** Exact too, but step by step and with the curvature of a sample of the steps. */
        PLAIN(5e-4, 2e-4);

        private final double toleranceMw;
        private final double levelTolerance;

        Aim(double toleranceMw, double levelTolerance) {
            this.toleranceMw = toleranceMw;
            this.levelTolerance = levelTolerance;
        }
    }

    /** A lone hour with the curvature of all its steps converges so fast that its error is far below its last move. */
    private static final double LONE_HOUR_TOLERANCE_MW = 2e-3;

    /** Later hours reach the plan only through the worth of charge, and are shot again when they come near. */
    private static final int NEAR_HOURS = 3;

    private static final double FAR_SLACK = 8;
    private static final double SLIGHT_DAMPING = 0.2;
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

    private final QuickShooter quick;
    private @Nullable Shot shot;
    private boolean shotIsRough;
    private double shotMinLevel;
    private double shotMaxLevel;
    private double lastBandStep;
    private double lastLevelStep;

    Stage(SignalTrace signal, Linear.Point plan, double endLevel, double purchaseUsd) {
        this.signal = signal;
        quick = new QuickShooter(signal);
        this.plan = plan;
        this.endLevel = endLevel;
        this.purchaseUsd = purchaseUsd;
    }

    /** Another in the same state, with the same digest. */
    Stage(Stage other) {
        signal = other.signal;
        quick = other.quick;
        plan = other.plan;
        endLevel = other.endLevel;
        purchaseUsd = other.purchaseUsd;
        laterFadeUsd = other.laterFadeUsd;
        shot = other.shot;
        shotIsRough = other.shotIsRough;
        shotMinLevel = other.shotMinLevel;
        shotMaxLevel = other.shotMaxLevel;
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
    boolean isCurrent(HourlyProblem problem, int hour, Aim aim) {
        boolean fast = aim == Aim.EXACT && problem.hours() == 1 && damping < SLIGHT_DAMPING;
        double toleranceMw = fast ? LONE_HOUR_TOLERANCE_MW : aim.toleranceMw;
        double slack = aim == Aim.EXACT && hour >= NEAR_HOURS ? FAR_SLACK : 1;
        return shot != null
                && shotMinLevel == problem.minLevel(hour)
                && shotMaxLevel == problem.maxLevel(hour)
                && (aim == Aim.ROUGH || !shotIsRough)
                && plan.isNear(shot.point(), slack * toleranceMw, slack * aim.levelTolerance);
    }

    /** A plan that the cell cannot follow is no limit: the shot is taken nearer to the last one, and the plan stays. */
    boolean shoot(HourlyProblem problem, int hour, Aim aim) {
        Linear.Point safe = shot != null ? shot.point() : new Linear.Point(plan.level(), 0, 0, plan.fade());
        List<Shot.Limit> watched = shot == null ? List.of() : nearest(shot.limits());
        Linear.Point point = plan;
        for (int i = 0; i < MAX_HALVINGS; i++, point = point.halfwayTo(safe)) {
            Optional<Shot> next =
                    switch (aim) {
                        case ROUGH -> quick.rough(problem, hour, point, watched);
                        case EXACT -> quick.exact(problem, hour, point, watched);
                        case PLAIN -> Shooter.shoot(problem, hour, point, watched);
                    };
            if (next.isPresent()) {
                if (shot != null) {
                    dampSwings(point.bandMw() - safe.bandMw(), point.level() - safe.level());
                }
                shot = next.get();
                shotIsRough = aim == Aim.ROUGH;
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
