package org.tickwatt.controllers.internal;

import java.util.List;
import org.tickwatt.controllers.Schedule;
import org.tickwatt.market.Offer;
import org.tickwatt.market.Reserve;
import org.tickwatt.market.ReservePrices;
import org.tickwatt.market.internal.Tender;

/** Prices a block's plan as an offer. */
final class Bidding {
    private Bidding() {}

    static Tender.BlockOffer offer(int block, Schedule.BlockPlan plan, ReservePrices forecast, ControllerSpec spec) {
        Reserve reserve = plan.reserve();
        if (spec.brief().iso().rules().symmetric()) {
            return new Tender.BlockOffer(
                    block, steps(plan.upCurve(), reserve.upMw(), forecast.bandUsdPerMw(), spec), List.of());
        }
        return new Tender.BlockOffer(
                block,
                steps(plan.upCurve(), reserve.upMw(), forecast.upUsdPerMw(), spec),
                steps(plan.downCurve(), reserve.downMw(), forecast.downUsdPerMw(), spec));
    }

    /** Where pay is as bid, asking less than the forecast price would give the difference away. */
    private static List<Offer.Step> steps(
            List<Offer.Step> curve, double mw, double forecastUsdPerMw, ControllerSpec spec) {
        double askedUsdPerMw = spec.offerUsdPerMw().orElse(Math.max(0, forecastUsdPerMw));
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
