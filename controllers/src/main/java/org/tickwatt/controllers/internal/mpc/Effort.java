package org.tickwatt.controllers.internal.mpc;

import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.tickwatt.controllers.internal.math.Progress;

/** The work of one solve: it counts the iterations, and keeps the plans that a deadline may leave it with. */
public final class Effort implements Progress<Optimum> {
    /** Unwinds a solver from however deep in its loops. */
    private static final class OutOfTime extends RuntimeException {
        private static final long serialVersionUID = 1;

        OutOfTime() {
            super("the deadline has come", null, false, false);
        }
    }

    private final Budget budget;
    /** By the iterations that they took. */
    private final NavigableMap<Long, Optimum> plans = new TreeMap<>();

    private long begun;

    public Effort(Budget budget) {
        this.budget = budget;
    }

    @Override
    public void iterate() {
        begun++;
        // A share of the iterations is known only once all have been counted.
        if (budget instanceof Budget.Iterations limit && begun > limit.most()) {
            throw new OutOfTime();
        }
    }

    @Override
    public void reach(Supplier<Optimum> plan) {
        if (hasDeadline()) {
            plans.put(begun, plan.get());
        }
    }

    boolean hasDeadline() {
        return !(budget instanceof Budget.Unlimited);
    }

    /** Empty if the solve failed or was stopped. */
    <T> Optional<T> await(Supplier<Optional<T>> solve) {
        try {
            Optional<T> answer = solve.get();
            return wasStopped() ? Optional.empty() : answer;
        } catch (OutOfTime stopped) {
            return Optional.empty();
        }
    }

    /** Those that were reached in time, the last one first. */
    List<Optimum> plans() {
        return List.copyOf(plans.headMap(iterations(), true).descendingMap().values());
    }

    /** Those that were done in time. A strategy that tells of none takes one. */
    public long iterations() {
        return budget.inTime(Math.max(1, begun));
    }

    public boolean wasStopped() {
        return iterations() < Math.max(1, begun);
    }
}
