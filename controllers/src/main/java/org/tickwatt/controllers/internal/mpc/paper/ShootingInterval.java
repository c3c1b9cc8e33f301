package org.tickwatt.controllers.internal.mpc.paper;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tickwatt.market.SignalTrace;

/** One hour of the horizon between iterations and between solves: its plan, its last shot and its shadow prices. */
final class ShootingInterval {
    /** A lone hour with the curvature of all its steps converges so fast that its error is far below its last move. */
    private static final double LONE_HOUR_TOLERANCE_MW = 2e-3;

    /** Later hours reach the plan only through the worth of charge, and are shot again when they come near. */
    private static final int NEAR_HOURS = 3;

    private static final double FAR_SLACK = 8;
    private static final double SLIGHT_DAMPING = 0.2;
    private static final int MAX_HALVINGS = 12;
    private static final int MAX_WATCHED = 10;

    final SignalTrace signal;
    HourPlan plan;
    double endLevel;
    /** What a further MW of net purchase costs: the energy price while buying, nothing while shedding. */
    double purchaseUsd;
    /** What fade in this hour costs the later hours, beyond its price. */
    double laterFadeUsd;
    /** Grows when the plan swings to and fro, and holds it nearer to the last shot. */
    double damping;

    private final QuickShooter quick;
    private @Nullable LocalModel model;
    private boolean modelIsRough;
    private double shotMinLevel;
    private double shotMaxLevel;
    private double lastBandStep;
    private double lastLevelStep;

    ShootingInterval(SignalTrace signal, HourPlan plan, double endLevel, double purchaseUsd) {
        this.signal = signal;
        quick = new QuickShooter(signal);
        this.plan = plan;
        this.endLevel = endLevel;
        this.purchaseUsd = purchaseUsd;
    }

    /** Another in the same state, with the same digest. */
    ShootingInterval(ShootingInterval other) {
        signal = other.signal;
        quick = other.quick;
        plan = other.plan;
        endLevel = other.endLevel;
        purchaseUsd = other.purchaseUsd;
        laterFadeUsd = other.laterFadeUsd;
        model = other.model;
        modelIsRough = other.modelIsRough;
        shotMinLevel = other.shotMinLevel;
        shotMaxLevel = other.shotMaxLevel;
    }

    LocalModel model() {
        return Objects.requireNonNull(model);
    }

    void beginSolve() {
        damping = 0;
        lastBandStep = 0;
        lastLevelStep = 0;
    }

    /** Whether the last shot describes the plan as well as a new one would. */
    boolean isCurrent(HourlyProblem problem, int hour, ShootingMode mode) {
        boolean fast = mode == ShootingMode.EXACT && problem.hours() == 1 && damping < SLIGHT_DAMPING;
        double toleranceMw = fast ? LONE_HOUR_TOLERANCE_MW : mode.toleranceMw;
        double slack = mode == ShootingMode.EXACT && hour >= NEAR_HOURS ? FAR_SLACK : 1;
        return model != null
                && shotMinLevel == problem.minLevel(hour)
                && shotMaxLevel == problem.maxLevel(hour)
                && (mode == ShootingMode.ROUGH || !modelIsRough)
                && plan.isNear(model.point(), slack * toleranceMw, slack * mode.levelTolerance);
    }

    /** A plan that the cell cannot follow is no limit: the shot is taken nearer to the last one, and the plan stays. */
    boolean shoot(HourlyProblem problem, int hour, ShootingMode mode) {
        HourPlan safe = model != null ? model.point() : new HourPlan(plan.level(), 0, 0, plan.fade());
        List<StepLimit> watched = model == null ? List.of() : nearest(model.limits());
        HourPlan point = plan;
        for (int i = 0; i < MAX_HALVINGS; i++, point = point.halfwayTo(safe)) {
            Optional<LocalModel> next =
                    switch (mode) {
                        case ROUGH -> quick.rough(problem, hour, point, watched);
                        case EXACT -> quick.exact(problem, hour, point, watched);
                        case PLAIN -> Shooter.shoot(problem, hour, point, watched);
                    };
            if (next.isPresent()) {
                if (model != null) {
                    dampSwings(point.bandMw() - safe.bandMw(), point.level() - safe.level());
                }
                model = next.get();
                modelIsRough = mode == ShootingMode.ROUGH;
                shotMinLevel = problem.minLevel(hour);
                shotMaxLevel = problem.maxLevel(hour);
                return true;
            }
        }
        return false;
    }

    private static List<StepLimit> nearest(List<StepLimit> limits) {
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
