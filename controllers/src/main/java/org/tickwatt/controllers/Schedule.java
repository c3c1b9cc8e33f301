package org.tickwatt.controllers;

import java.util.Collections;
import java.util.List;
import org.tickwatt.market.Offer;
import org.tickwatt.market.Reserve;
import org.tickwatt.plant.Baseline;

/**
 * A commitment: an offer for each block and a baseline for each energy period, from the outlook's first on. It covers at
 * least what is due. A {@link Plan} is its smallest case.
 */
public record Schedule(List<BlockPlan> blocks, List<Baseline> baselines) {
    /** Copies the lists. */
    public Schedule {
        blocks = List.copyOf(blocks);
        baselines = List.copyOf(baselines);
    }

    /**
     * What to offer for one block. For one that is fixed, only the status counts.
     *
     * @param upCurve the steps in which up is offered, or the band in a symmetric market; if empty, it is one step at
     *     {@code offer-price}
     */
    public record BlockPlan(Reserve reserve, List<Offer.Step> upCurve, List<Offer.Step> downCurve, Plan.Status status) {
        /** Refuses a curve that does not add up to its reserve. */
        public BlockPlan {
            upCurve = checked(upCurve, reserve.upMw());
            downCurve = checked(downCurve, reserve.downMw());
        }

        /** Offered in one step each way. */
        public static BlockPlan of(Reserve reserve) {
            return new BlockPlan(reserve, List.of(), List.of(), Plan.Status.OK);
        }

        static List<Offer.Step> checked(List<Offer.Step> curve, double mw) {
            if (!curve.isEmpty() && Math.abs(new Offer(0, curve).totalMw() - mw) > 1e-9 * (1 + mw)) {
                throw new IllegalArgumentException("the offer's steps do not add up to the reserve of " + mw + " MW");
            }
            return List.copyOf(curve);
        }
    }

    /** The same reserve and net purchase throughout what is due. */
    public static Schedule steady(Outlook outlook, Reserve reserve, double netPurchaseMw) {
        return new Schedule(
                Collections.nCopies(outlook.dueBlocks(), BlockPlan.of(reserve)),
                Collections.nCopies(outlook.duePeriods(), Baseline.net(netPurchaseMw)));
    }
}
