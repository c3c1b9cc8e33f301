package org.tickwatt.controllers.internal.mpc;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tickwatt.controllers.Commitment;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.Plan;
import org.tickwatt.controllers.Strategy;
import org.tickwatt.controllers.internal.limits.Asset;
import org.tickwatt.controllers.internal.limits.Restoring;
import org.tickwatt.market.Offer;

/** Solves each horizon, and commits what is due of the optimum. Where the solve fails, the fixed-band rule stands in. */
public record Mpc(Asset asset, Goal goal, Bidder bidder, CycleAccount cycles) implements Strategy {
    /** How the lots that are due are offered. */
    @FunctionalInterface
    public interface Bidder {
        /** Empty if the solve failed. */
        Optional<Bids> bid(Problem problem);

        /** Each lot of the optimum in one step. */
        static Bidder optimum(Optimiser optimiser) {
            return problem -> optimiser
                    .solve(problem)
                    .map(best ->
                            new Bids(best, Collections.nCopies(best.lotsMw().size(), List.of())));
        }
    }

    /** The plan for winning all, and the steps in which each of its lots is offered. */
    public record Bids(Optimum optimum, List<List<Offer.Step>> curves) {}

    @Override
    public Commitment plan(Horizon horizon) {
        List<Allowance> allowances = cycles.allowances(horizon, asset.battery(), goal.cyclesPerDay());
        Optional<Bids> found = bidder.bid(new Problem(asset, horizon, goal, allowances));
        if (found.isEmpty()) {
            return new Restoring(asset, horizon.market()).commitment(horizon, Plan.Status.FALLBACK);
        }
        Optimum optimum = found.get().optimum();
        cycles.book(horizon, optimum.slots());
        Plan.Status status = optimum.proven() ? Plan.Status.OK : Plan.Status.UNPROVEN;
        return new Commitment(
                IntStream.range(0, horizon.dueLots())
                        .mapToObj(lot -> new Commitment.Bid(
                                optimum.lotsMw().get(lot), found.get().curves().get(lot), status))
                        .toList(),
                optimum.baselines().subList(0, horizon.duePeriods()));
    }

    @Override
    public Optional<Commitment> replan(Horizon horizon) {
        return Optional.of(plan(horizon));
    }
}
