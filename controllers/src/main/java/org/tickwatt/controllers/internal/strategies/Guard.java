package org.tickwatt.controllers.internal.strategies;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.tickwatt.controllers.Plan;
import org.tickwatt.controllers.Situation;
import org.tickwatt.market.Offer;
import org.tickwatt.market.SignalHour;
import org.tickwatt.plant.BasePoint;
import org.tickwatt.plant.Ratings;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.plant.internal.Pack;

/** The paper's back-off: tries a plan on the cell model over the forecast hour, and lowers the band until it holds. */
public final class Guard {
    private Guard() {}

    public static Plan check(Plan plan, Situation situation, BatteryModel battery, double backOffMw) {
        double bandMw = plan.bandMw();
        BasePoint basePoint = plan.basePoint();
        if (holds(bandMw, basePoint, situation, battery)) {
            return plan;
        }
        do {
            bandMw = Math.max(0, bandMw - backOffMw);
            basePoint = restoring(situation, bandMw, battery.ratings());
        } while (bandMw > 0 && !holds(bandMw, basePoint, situation, battery));
        Plan.Status status = plan.status() == Plan.Status.OK ? Plan.Status.BACKED_OFF : plan.status();
        return new Plan(bandMw, basePoint, cheapest(plan.curve(), bandMw), status);
    }

    /** The fixed-band rule, within the ratings. */
    public static BasePoint restoring(Situation situation, double bandMw, Ratings ratings) {
        double mw = situation.restoringMw(bandMw, ratings);
        return BasePoint.net(Math.max(-ratings.maxDischargeMw(), Math.min(ratings.maxChargeMw(), mw)));
    }

    private static boolean holds(double bandMw, BasePoint basePoint, Situation situation, BatteryModel battery) {
        SignalHour signal = situation.next().signal();
        Pack pack = new Pack(battery, situation.state());
        for (int k = 0; k < SignalHour.STEPS; k++) {
            double mw = signal.get(k) * bandMw + basePoint.purchaseMw() - basePoint.loadMw(k);
            if (!pack.tryStep(mw, SignalHour.STEP_SECONDS)) {
                return false;
            }
        }
        return true;
    }

    private static List<Offer.Step> cheapest(List<Offer.Step> curve, double bandMw) {
        List<Offer.Step> kept = new ArrayList<>();
        double leftMw = bandMw;
        for (Offer.Step step : curve.stream()
                .sorted(Comparator.comparingDouble(Offer.Step::usdPerMw))
                .toList()) {
            if (leftMw > 0) {
                kept.add(new Offer.Step(Math.min(leftMw, step.mw()), step.usdPerMw()));
            }
            leftMw -= step.mw();
        }
        return kept;
    }
}
