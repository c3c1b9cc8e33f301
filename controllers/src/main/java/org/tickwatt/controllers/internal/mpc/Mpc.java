package org.tickwatt.controllers.internal.mpc;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.tickwatt.controllers.Commitment;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.Plan;
import org.tickwatt.controllers.Strategy;
import org.tickwatt.controllers.internal.limits.Asset;
import org.tickwatt.controllers.internal.limits.Restoring;
import org.tickwatt.market.Offer;

/**
 * Solves each horizon, and commits what is due of the optimum. Where the solve fails, the fixed-band rule stands in.
 *
 * @param compact states a horizon in fewer steps, where that loses nothing
 */
public record Mpc(Asset asset, Goal goal, Bidder bidder, CycleAccount cycles, UnaryOperator<Horizon> compact)
        implements Strategy {
    /** How the lots that are due are offered. */
    @FunctionalInterface
    public interface Bidder {
        /** Empty if the solve failed. */
        Optional<Bids> bid(Problem problem);

        /** The same where a deadline may stop it. */
        default Optional<Bids> bidInHaste(Problem problem) {
            return bid(problem);
        }

        /** Each lot of the optimum in one step. */
        static Bidder optimum(Optimiser optimiser) {
            return problem -> optimiser.solve(problem).map(Bids::inOneStep);
        }
    }

    /** The plan for winning all, and the steps in which each of its lots is offered. */
    public record Bids(Optimum optimum, List<List<Offer.Step>> curves) {
        static Bids inOneStep(Optimum optimum) {
            return new Bids(optimum, Collections.nCopies(optimum.lotsMw().size(), List.of()));
        }

        Commitment commitment(Plan.Status status) {
            List<Commitment.Bid> bids = new ArrayList<>();
            for (double mw : optimum.lotsMw()) {
                bids.add(new Commitment.Bid(mw, curves.get(bids.size()), status));
            }
            return new Commitment(bids, optimum.baselines());
        }
    }

    @Override
    public Commitment plan(Horizon horizon) {
        return plan(horizon, new Effort(Budget.UNLIMITED), UnaryOperator.identity());
    }

    /** If the deadline stops the solve, the {@code guard} makes its unfinished plans feasible. */
    public Commitment plan(Horizon horizon, Effort effort, UnaryOperator<Commitment> guard) {
        List<Allowance> allowances = cycles.allowances(horizon, asset.battery(), goal.cyclesPerDay());
        Problem problem = new Problem(asset, compact.apply(horizon), goal, allowances, new Offering.Best(), effort);
        Optional<Bids> found =
                effort.await(() -> effort.hasDeadline() ? bidder.bidInHaste(problem) : bidder.bid(problem));
        if (found.isPresent()) {
            Optimum optimum = found.get().optimum();
            cycles.book(horizon, optimum.slots());
            return due(found.get().commitment(optimum.proven() ? Plan.Status.OK : Plan.Status.UNPROVEN), horizon);
        }
        if (effort.wasStopped() && !effort.plans().isEmpty()) {
            Incumbent best = Incumbent.best(problem, effort.plans(), guard);
            cycles.book(horizon, best.slots());
            return due(best.plan(), horizon);
        }
        return new Restoring(asset, horizon.market()).commitment(horizon, Plan.Status.FALLBACK);
    }

    private static Commitment due(Commitment plan, Horizon horizon) {
        return new Commitment(
                plan.bids().subList(0, horizon.dueLots()), plan.baselines().subList(0, horizon.duePeriods()));
    }

    @Override
    public Optional<Commitment> replan(Horizon horizon) {
        return Optional.of(plan(horizon));
    }
}
