package org.tickwatt.market.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.tickwatt.market.protocol.ClearingRule;
import org.tickwatt.market.protocol.ClearingSource;
import org.tickwatt.market.protocol.OrderBook;

/**
 * The built-in clearing rule. The rest of the market supplies any amount at the recorded price. Without a requirement, the
 * bidders are price takers.
 */
public final class Auction implements ClearingRule {
    public static final ClearingSource SOURCE = random -> new Auction();

    /** Rounding in the sum of the steps must not hand the margin to the next rank. */
    private static final double ENOUGH_MW = 1e-9;

    private record Ranked(int step, double mw, double rank) {}

    /** In an auction, a price counts for more the worse its bidder has scored. */
    static double rank(double usdPerMw, double historicScore) {
        return usdPerMw > 0 ? usdPerMw / historicScore : 0 + usdPerMw * historicScore;
    }

    @Override
    public Result clear(OrderBook book) {
        List<Ranked> steps = new ArrayList<>();
        for (int i = 0; i < book.steps().size(); i++) {
            OrderBook.Step step = book.steps().get(i);
            double rank = rank(step.usdPerMw(), book.requirementMw().isPresent() ? step.historicScore() : 1);
            if (step.mw() > 0 && rank <= book.recordedUsdPerMw()) {
                steps.add(new Ranked(i, step.mw(), rank));
            }
        }
        steps.sort(Comparator.comparingDouble(Ranked::rank));
        List<Double> awardsMw = new ArrayList<>(Collections.nCopies(book.steps().size(), 0.0));
        double required = book.requirementMw().orElse(Double.POSITIVE_INFINITY);
        double price = Math.min(0, book.recordedUsdPerMw());
        for (int from = 0, to = 0; from < steps.size() && required > ENOUGH_MW; from = to) {
            price = steps.get(from).rank();
            double tied = 0;
            for (; to < steps.size() && steps.get(to).rank() == price; to++) {
                tied += steps.get(to).mw();
            }
            double share = Math.min(1, required / tied);
            steps.subList(from, to).forEach(step -> awardsMw.set(step.step(), share * step.mw()));
            required -= tied;
        }
        return new Result(required > ENOUGH_MW ? book.recordedUsdPerMw() : price, awardsMw);
    }
}
