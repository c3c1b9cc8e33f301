package org.tickwatt.controllers;

import java.util.List;
import org.tickwatt.market.Offer;
import org.tickwatt.plant.BasePoint;

/**
 * A commitment for one hour.
 *
 * @param basePoint for an award of the whole band
 * @param curve the steps in which the band is offered; if empty, it is one step at {@code offer-price}
 */
public record Plan(double bandMw, BasePoint basePoint, List<Offer.Step> curve, Status status) {
    /** How a plan came about; it is the hour's status in the results. */
    public enum Status {
        /** As the strategy wanted it. */
        OK,
        /** The guard lowered the band. */
        BACKED_OFF,
        /** The solve failed or was infeasible, and a safe plan stands in. */
        FALLBACK,
        /** The search stopped at its limit, with a plan that it has not shown to be the best. */
        UNPROVEN
    }

    /** Refuses a negative or non-finite band, and a curve that does not add up to it. */
    public Plan {
        curve = List.copyOf(curve);
        if (!(bandMw >= 0 && Double.isFinite(bandMw))) {
            throw new IllegalArgumentException("a band cannot be " + bandMw + " MW");
        }
        if (!curve.isEmpty() && Math.abs(new Offer(0, curve).totalMw() - bandMw) > 1e-9 * (1 + bandMw)) {
            throw new IllegalArgumentException("the offer's steps do not add up to the band of " + bandMw + " MW");
        }
    }

    /** A band offered in one step, with a purchase if {@code netPurchaseMw} is positive and else a load. */
    public static Plan of(double bandMw, double netPurchaseMw) {
        return new Plan(bandMw, BasePoint.net(netPurchaseMw), List.of(), Status.OK);
    }
}
