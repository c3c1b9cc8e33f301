package org.tickwatt.controllers.internal.limits;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.tickwatt.controllers.Commitment;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.Plan;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.market.Offer;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.plant.Baseline;
import org.tickwatt.plant.Ratings;

/** Cuts a plan that is above the battery's ratings down to them. Such a plan is mostly a slip of units. */
public final class Oversize {
    /** What rounding may add. */
    private static final double SLACK = 1 + 1e-6;

    private Oversize() {}

    /** Cuts only what is due, and tells {@code excess} of each cut in words. */
    public static Commitment cut(Commitment plan, Horizon horizon, Ratings ratings, Consumer<String> excess) {

        List<Commitment.Bid> bids = new ArrayList<>(plan.bids());
        int dueLots = horizon.dueLots();
        for (int lot = 0; lot < dueLots; lot++) {
            Commitment.Bid bid = bids.get(lot);
            if (!horizon.lots().get(lot).isFixed() && bid.mw() > SLACK * ratings.powerMw()) {
                excess.accept(above("an offer", bid.mw(), "power-mw", ratings.powerMw()));
                bids.set(lot, cheapest(bid, ratings.powerMw(), bid.status()));
            }
            double maxMw = horizon.lots().get(lot).block().product().maxMw();
            if (!horizon.lots().get(lot).isFixed() && bids.get(lot).mw() > maxMw) {
                // The market would take no more, so this is no slip.
                bids.set(lot, cheapest(bids.get(lot), maxMw, bid.status()));
            }
        }
        List<Baseline> baselines = new ArrayList<>(plan.baselines());
        for (int slot = 0; slot < horizon.dueSlots(); slot++) {
            int period = horizon.slots().get(slot).period();
            double netMw = baselines.get(period).netMw();
            double ratingMw = netMw > 0 ? ratings.maxChargeMw() : ratings.maxDischargeMw();
            if (Math.abs(netMw) <= SLACK * ratingMw) {
                continue;
            }
            // A signal of one sign may make room for a base point beyond the rating, but for no more than it calls.
            Position held = horizon.position(
                    slot, lot -> horizon.lots().get(lot).heldMw(bids.get(lot).mw()));
            double roomMw = Math.max(
                    0, -Math.signum(netMw) * horizon.slots().get(slot).calls().meanMw(held));
            if (Math.abs(netMw) > SLACK * (ratingMw + roomMw)) {
                excess.accept(above("a base point", netMw, netMw > 0 ? "max-charge-mw" : "max-discharge-mw", ratingMw));
                baselines.set(period, Baseline.net(Math.copySign(ratingMw, netMw)));
            }
        }

        return new Commitment(bids, baselines, plan.dayAheadMw());
    }

    private static String above(String what, double mw, String key, double ratingMw) {
        return what + " of " + Places.number(mw) + " MW, where " + key + " is " + Places.number(ratingMw);
    }

    /** So much of a bid, from its cheapest steps. A fixed lot may hold more than its bid, and then keeps no steps. */
    static Commitment.Bid cheapest(Commitment.Bid bid, double keptMw, Plan.Status status) {
        return new Commitment.Bid(
                keptMw,
                new Offer(0, bid.curve())
                        .cheapest(keptMw <= bid.mw() ? keptMw : 0)
                        .steps(),
                status);
    }
}
