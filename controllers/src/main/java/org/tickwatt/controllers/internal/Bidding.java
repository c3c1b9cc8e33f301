package org.tickwatt.controllers.internal;

import java.util.List;
import org.tickwatt.controllers.Commitment;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.market.Offer;
import org.tickwatt.market.internal.Service;
import org.tickwatt.market.protocol.Block;
import org.tickwatt.market.protocol.Bulletin;
import org.tickwatt.market.protocol.Offers;

/** Prices a lot's bid as an offer. */
final class Bidding {
    private Bidding() {}

    static Offers.Curve offer(Horizon.Lot lot, Commitment.Bid bid, Bulletin bulletin, ControllerSpec spec) {
        Block block = lot.block();
        Service service = spec.brief().iso().service(block.product());
        boolean auction = service.requirement().at(block.startMicros()).isPresent();
        double score = auction ? bulletin.quotes(block.product()).historicScore() : 1;
        // Where pay is as bid, asking less than the forecast allows would give the difference away.
        boolean asBid = service.rules().paysAsBid();
        double askedUsdPerMw =
                spec.offerUsdPerMw().orElse(asBid ? highest(lot.price().usdPerMwh(), score) : 0);
        if (bid.curve().isEmpty()) {
            return new Offers.Curve(block, List.of(new Offer.Step(bid.mw(), askedUsdPerMw)));
        }
        return new Offers.Curve(
                block,
                bid.curve().stream()
                        .map(step -> asBid ? new Offer.Step(step.mw(), Math.max(step.usdPerMw(), askedUsdPerMw)) : step)
                        .toList());
    }

    /** The most that an offer can ask and be taken at this price, since an auction divides it by the score. */
    private static double highest(double usdPerMw, double score) {
        return Math.max(0, score < 1 ? Math.nextDown(usdPerMw * score) : usdPerMw);
    }
}
