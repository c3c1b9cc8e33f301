package org.tickwatt.controllers.internal;

import java.util.List;
import org.tickwatt.controllers.Schedule;
import org.tickwatt.market.Offer;
import org.tickwatt.market.Reserve;
import org.tickwatt.market.ReservePrices;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.Tender;

/** Prices a block's plan as an offer. */
final class Bidding {
    private Bidding() {}

    static Tender.BlockOffer offer(
            int block, Schedule.BlockPlan plan, ReservePrices forecast, double historicScore, ControllerSpec spec) {
        Reserve reserve = plan.reserve();
        Iso iso = spec.brief().iso();
        double score =
                iso.requirement().at(iso.grid().blocks().startMicros(block)).isPresent() ? historicScore : 1;
        if (iso.rules().symmetric()) {
            return new Tender.BlockOffer(
                    block,
                    steps(plan.upCurve(), reserve.upMw(), highest(forecast.bandUsdPerMw(), score), spec),
                    List.of());
        }
        return new Tender.BlockOffer(
                block,
                steps(plan.upCurve(), reserve.upMw(), highest(forecast.upUsdPerMw(), score), spec),
                steps(plan.downCurve(), reserve.downMw(), highest(forecast.downUsdPerMw(), score), spec));
    }

    /** The most that an offer can ask and be taken at this price, since an auction divides it by the score. */
    private static double highest(double usdPerMw, double score) {
        return Math.max(0, score < 1 ? Math.nextDown(usdPerMw * score) : usdPerMw);
    }

    /** Where pay is as bid, asking less than the forecast allows would give the difference away. */
    private static List<Offer.Step> steps(
            List<Offer.Step> curve, double mw, double highestUsdPerMw, ControllerSpec spec) {
        double askedUsdPerMw = spec.offerUsdPerMw().orElse(highestUsdPerMw);
        if (curve.isEmpty()) {
            return List.of(new Offer.Step(mw, askedUsdPerMw));
        }
        return spec.brief().iso().rules().paysAsBid()
                ? curve.stream()
                        .map(step -> new Offer.Step(step.mw(), Math.max(step.usdPerMw(), askedUsdPerMw)))
                        .toList()
                : curve;
    }
}
