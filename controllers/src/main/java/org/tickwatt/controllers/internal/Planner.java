package org.tickwatt.controllers.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.tickwatt.controllers.Commitment;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.Plan;
import org.tickwatt.controllers.Strategy;
import org.tickwatt.controllers.internal.limits.Guard;
import org.tickwatt.controllers.internal.limits.Oversize;
import org.tickwatt.controllers.internal.limits.Restoring;
import org.tickwatt.controllers.internal.mpc.CycleAccount;
import org.tickwatt.controllers.internal.mpc.Effort;
import org.tickwatt.controllers.internal.mpc.Mpc;
import org.tickwatt.market.protocol.Bulletin;
import org.tickwatt.plant.Baseline;

/** A strategy behind its guard. Only solves call {@link #plan} and {@link #replan}. */
final class Planner {
    private final String battery;
    private final ControllerSpec spec;
    private final RandomGenerator random;
    private final CycleAccount cycles;
    private final Restoring restoring;
    private volatile @Nullable Strategy strategy;
    private volatile boolean closed;

    Planner(String battery, ControllerSpec spec, RandomGenerator random, CycleAccount cycles) {
        this.battery = battery;
        this.cycles = cycles;
        this.spec = spec;
        this.random = random;
        restoring = new Restoring(spec.brief().asset(), spec.brief().iso().market());
    }

    /** What a solve commits to, and the first thing in the strategy's plan that was above the ratings. */
    record Planned(Commitment plan, Optional<String> excess) {}

    Planned plan(Bulletin bulletin, Horizon horizon, Effort effort) {
        strategy().hear(bulletin);
        Planned rated = rated(wanted(horizon, effort), horizon);
        return spec.guarded() ? new Planned(guard(rated.plan(), horizon), rated.excess()) : rated;
    }

    private Commitment guard(Commitment plan, Horizon horizon) {
        return Guard.check(plan, horizon, restoring, spec.backOffMw());
    }

    /** Only an MPC has a plan before it is done. */
    private Commitment wanted(Horizon horizon, Effort effort) {
        if (strategy() instanceof Mpc mpc) {
            return mpc.plan(horizon, effort, plan -> guard(plan, horizon));
        }
        Commitment plan = Objects.requireNonNull(strategy().plan(horizon), "the controller returned no plan");
        return effort.wasStopped() ? restoring.commitment(horizon, Plan.Status.FALLBACK) : plan;
    }

    Planned replan(Horizon horizon) {

        return rated(
                strategy().replan(horizon).orElseGet(() -> restoring.commitment(horizon, Plan.Status.OK)), horizon);
    }

    private Planned rated(Commitment wanted, Horizon horizon) {
        List<String> excess = new ArrayList<>();
        Commitment plan = Oversize.cut(
                checked(wanted, horizon), horizon, spec.brief().battery().ratings(), excess::add);
        return new Planned(plan, excess.isEmpty() ? Optional.empty() : Optional.of(excess.get(0)));
    }

    private static Commitment checked(Commitment plan, Horizon horizon) {
        if (plan.bids().size() < horizon.dueLots() || plan.baselines().size() < horizon.duePeriods()) {
            throw new IllegalStateException(
                    "the plan has " + plan.bids().size() + " offers, one for each block and product, and "
                            + plan.baselines().size() + " baselines, but " + horizon.dueLots() + " and "
                            + horizon.duePeriods() + " are due");
        }
        int steps = horizon.slotsPerPeriod() * horizon.slots().get(0).calls().steps();
        boolean sells = horizon.market().sells();
        for (Baseline baseline : plan.baselines()) {
            int count = baseline.outflowsMw().size();
            if (count != 1 && (count != steps || sells)) {
                throw new IllegalStateException(
                        sells
                                ? "where energy is sold, a period has one outflow, not " + count
                                : "a baseline needs 1 or " + steps + " outflows, not " + count);
            }
        }
        return plan;
    }

    private Strategy strategy() {
        Strategy opened = strategy;
        if (opened == null) {
            opened = spec.open(battery, random, cycles);
            strategy = opened;
            // A solve that was queued when the run ended must not leave a program running.
            if (closed) {
                opened.close();
            }
        }
        return opened;
    }

    void close() {
        closed = true;
        Strategy opened = strategy;
        if (opened != null) {
            opened.close();
        }
    }
}
