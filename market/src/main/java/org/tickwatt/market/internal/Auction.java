package org.tickwatt.market.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import org.tickwatt.market.Offer;

/** Clears one product for one block. The rest of the market supplies any amount at the recorded price. */
final class Auction {
    private Auction() {}

    record Bid(List<Offer.Step> steps, double historicScore) {}

    /** The lists are in the order of the bids; {@code askedUsdPerMw} is the mean price of the steps that each won. */
    record Result(
            double priceUsdPerMw,
            List<Double> awardsMw,
            List<Double> askedUsdPerMw,
            double marginalRank,
            double marginalShare) {
        /** What one step of a bid won: all of it below the marginal rank, and its share at that rank. */
        double wonMw(Offer.Step step, double rank) {
            return rank < marginalRank ? step.mw() : rank == marginalRank ? marginalShare * step.mw() : 0;
        }
    }

    /** In an auction, a price counts for more the worse its bidder has scored. */
    static double rank(Offer.Step step, double historicScore) {
        return step.usdPerMw() > 0 ? step.usdPerMw() / historicScore : 0 + step.usdPerMw() * historicScore;
    }

    private record Ranked(int bid, double mw, double usdPerMw, double rank) {}

    /** Without a requirement, the bidders are price takers. */
    static Result clear(List<Bid> bids, OptionalDouble requirementMw, double recordedUsdPerMw) {
        List<Ranked> steps = new ArrayList<>();
        for (int i = 0; i < bids.size(); i++) {
            for (Offer.Step step : bids.get(i).steps()) {
                double rank = rank(step, requirementMw.isPresent() ? bids.get(i).historicScore() : 1);
                if (step.mw() > 0 && rank <= recordedUsdPerMw) {
                    steps.add(new Ranked(i, step.mw(), step.usdPerMw(), rank));
                }
            }
        }
        steps.sort(Comparator.comparingDouble(Ranked::rank));
        double[] awards = new double[bids.size()];
        double[] asked = new double[bids.size()];
        double required = requirementMw.orElse(Double.POSITIVE_INFINITY);
        // Rounding in the sum of the steps must not hand the margin to the next rank.
        double enough = 1e-9;
        double share = 0;
        double price = Math.min(0, recordedUsdPerMw);
        for (int from = 0, to = 0; from < steps.size() && required > enough; from = to) {
            price = steps.get(from).rank();
            double tied = 0;
            for (; to < steps.size() && steps.get(to).rank() == price; to++) {
                tied += steps.get(to).mw();
            }
            share = Math.min(1, required / tied);
            for (Ranked step : steps.subList(from, to)) {
                awards[step.bid()] += share * step.mw();
                asked[step.bid()] += (step.usdPerMw() - asked[step.bid()]) * (share * step.mw() / awards[step.bid()]);
            }
            required -= tied;
        }
        return new Result(
                required > enough ? recordedUsdPerMw : price,
                Arrays.stream(awards).boxed().toList(),
                Arrays.stream(asked).boxed().toList(),
                share > 0 ? price : Double.NEGATIVE_INFINITY,
                share);
    }
}
