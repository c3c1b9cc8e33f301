package org.tickwatt.market.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.tickwatt.actors.Time;
import org.tickwatt.market.Offer;
import org.tickwatt.market.protocol.ClearingRule;
import org.tickwatt.market.protocol.OrderBook;

/** An order book with what a rule made of it, which is checked, since the rule may be a user's. */
final class ClearedBook {
    /** The share by which an award may pass its offer through rounding. */
    private static final double SLACK = 1e-9;

    /** What some steps won together, and the mean price that they asked for it. */
    record Share(double mw, double askedUsdPerMw) {}

    private final OrderBook book;
    private final ClearingRule.Result result;

    ClearedBook(OrderBook book, ClearingRule.Result result) {
        this.book = book;
        this.result = Objects.requireNonNull(result, "the clearing rule returned nothing");
        if (!Double.isFinite(result.usdPerMw())) {
            throw wrong("set a price of " + result.usdPerMw());
        }
        if (result.awardsMw().size() != book.steps().size()) {
            throw wrong("gave " + result.awardsMw().size() + " awards for "
                    + book.steps().size() + " steps of offers");
        }
        for (int i = 0; i < book.steps().size(); i++) {
            OrderBook.Step step = book.steps().get(i);
            double mw = result.awardsMw().get(i);
            if (!(mw >= -SLACK * step.mw() && mw <= (1 + SLACK) * step.mw())) {
                throw wrong("awarded " + mw + " MW to " + step.member() + " for step " + i + ", which offers "
                        + step.mw() + " MW; an award must be from 0 to its offer");
            }
        }
    }

    private IllegalStateException wrong(String what) {
        return new IllegalStateException("for " + book.block().product().name() + " from "
                + Time.describe(book.block().startMicros()) + ", the clearing rule " + what);
    }

    double usdPerMw() {
        return result.usdPerMw();
    }

    private double wonMw(int step) {
        return Math.max(
                0, Math.min(book.steps().get(step).mw(), result.awardsMw().get(step)));
    }

    /** Of the steps from one until before another, summed from the cheapest up. */
    Share share(int from, int until) {
        List<Integer> winners = new ArrayList<>();
        for (int step = from; step < until; step++) {
            if (wonMw(step) > 0) {
                winners.add(step);
            }
        }
        winners.sort(Comparator.comparingDouble(step -> book.steps().get(step).usdPerMw()));
        double mw = 0;
        double asked = 0;
        for (int step : winners) {
            mw += wonMw(step);
            asked += (book.steps().get(step).usdPerMw() - asked) * (wonMw(step) / mw);
        }
        return new Share(mw, asked);
    }

    /** Records one member's steps, if there is a requirement. */
    void audit(int from, int until, Consumer<MarketRecord> into) {
        for (int i = from; i < until && book.requirementMw().isPresent(); i++) {
            OrderBook.Step step = book.steps().get(i);
            into.accept(new MarketRecord.Bid(
                    step.member(),
                    book.block(),
                    i - from + 1,
                    new Offer.Step(step.mw(), step.usdPerMw()),
                    step.historicScore(),
                    Auction.rank(step.usdPerMw(), step.historicScore()),
                    wonMw(i),
                    book.requirementMw().getAsDouble(),
                    book.recordedUsdPerMw(),
                    usdPerMw()));
        }
    }
}
