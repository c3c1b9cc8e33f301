package org.tickwatt.controllers.internal.mpc;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.market.Offer;
import org.tickwatt.market.protocol.Price;
import org.tickwatt.plant.Baseline;

/**
 * Offers each lot as a curve of its marginal cost. All offers grow together, from nothing to the widest that the battery allows.
 *
 * @param replanHours the time until the next plan
 */
public record MarginalCost(Optimiser.Pricing optimiser, int steps, double replanHours) implements Mpc.Bidder {
    /** Just inside the limit, where the program still has an interior. */
    private static final double TOP = 0.999;
    /** A further MW that adds less than this to what is paid for is not offered. */
    private static final double LEAST_PAID_SHARE = 0.05;

    @Override
    public Optional<Mpc.Bids> bid(Problem problem) {
        List<Horizon.Lot> lots = problem.horizon().lots();
        if (lots.stream().noneMatch(Horizon.Lot::isOffered)) {
            return Mpc.Bidder.optimum(optimiser).bid(problem);
        }
        List<Double> nets = earlierNetsMw(problem);
        Optional<Optimum> widest = optimiser.solve(problem.with(new Offering.Widest(nets)));
        if (widest.isEmpty()) {
            return Optional.empty();
        }
        // Finer steps at the cheap end, where most auctions clear.
        double[] shares = IntStream.rangeClosed(0, steps)
                .mapToDouble(i -> TOP * Math.pow((double) i / steps, 1.5))
                .toArray();
        List<List<Optimiser.Cost>> costs =
                optimiser.costs(problem, new Offering.Trial(nets, widest.get().lotsMw()), shares);
        List<List<Offer.Step>> curves = IntStream.range(0, lots.size())
                .mapToObj(lot -> lots.get(lot).isOffered()
                        ? curve(
                                costs.stream().map(step -> step.get(lot)).toList(),
                                lots.get(lot).price(),
                                lots.get(lot).block().product().minOfferUsdPerMw())
                        : List.<Offer.Step>of())
                .toList();
        List<Double> totalsMw =
                curves.stream().map(curve -> new Offer(0, curve).totalMw()).toList();
        return optimiser
                .solve(problem.with(new Offering.Trial(nets, totalsMw)))
                .map(whole -> new Mpc.Bids(whole, curves));
    }

    /** Half a curve is no offer, so the plain optimum comes first, to stand in if time runs out. */
    @Override
    public Optional<Mpc.Bids> bidInHaste(Problem problem) {
        if (problem.horizon().lots().stream().noneMatch(Horizon.Lot::isOffered)) {
            return bid(problem);
        }
        optimiser.solve(problem).ifPresent(best -> problem.progress().reach(() -> best));
        return bid(problem.aside());
    }

    /** Until the next plan, the battery trades as the forecast advises, not as the widest offer that comes later would need. */
    private List<Double> earlierNetsMw(Problem problem) {
        int slot = problem.horizon().lots().stream()
                .filter(lot -> !lot.isFixed())
                .mapToInt(Horizon.Lot::fromSlot)
                .reduce((int) Math.round(replanHours / problem.hours()), Math::min);
        int periods = problem.slot(slot).period();
        return periods == 0
                ? List.of()
                : optimiser.solve(problem).stream()
                        .flatMap(best -> best.baselines().stream().limit(periods))
                        .map(Baseline::netMw)
                        .toList();
    }

    static List<Offer.Step> curve(List<Optimiser.Cost> costs, Price forecast, double leastUsdPerMw) {
        Deque<Optimiser.Cost> rising = new ArrayDeque<>();
        for (Optimiser.Cost next : costs) {
            if (!(next.paidMw() > LEAST_PAID_SHARE * next.mw())) {
                break;
            }
            // A step that is cheaper than the one before can only be won with it, so the two become one.
            Optimiser.Cost step = next;
            while (!rising.isEmpty() && rising.getLast().usdPerMw() >= step.usdPerMw()) {
                Optimiser.Cost last = rising.removeLast();
                step = new Optimiser.Cost(
                        last.mw() + step.mw(), last.paidMw() + step.paidMw(), last.usd() + step.usd());
            }
            rising.add(step);
        }
        // An offer is ranked against the capability price, and the performance part comes on top of that.
        return rising.stream()
                .map(step -> new Offer.Step(
                        step.mw(), Math.max(leastUsdPerMw, step.usdPerMw() - forecast.performanceUsdPerMwh())))
                .toList();
    }
}
