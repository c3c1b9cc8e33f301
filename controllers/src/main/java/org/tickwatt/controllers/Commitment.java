package org.tickwatt.controllers;

import java.util.Collections;
import java.util.List;
import org.tickwatt.market.Offer;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.plant.Baseline;

/**
 * An offer for each lot and a baseline for each energy period, from the horizon's first on. It covers at least what is due.
 *
 * @param dayAheadMw a position for each of {@link Horizon#dayAhead}, positive to buy; only those that are offered for count.
 *     If it is empty, each is the mean of the baselines.
 */
public record Commitment(List<Bid> bids, List<Baseline> baselines, List<Double> dayAheadMw) {
    /** Copies the lists. */
    public Commitment {
        bids = List.copyOf(bids);
        baselines = List.copyOf(baselines);
        dayAheadMw = List.copyOf(dayAheadMw);
    }

    /** With day-ahead positions that follow the baselines. */
    public Commitment(List<Bid> bids, List<Baseline> baselines) {
        this(bids, baselines, List.of());
    }

    /**
     * What to offer for one lot. For one that is fixed, only the status counts.
     *
     * @param curve the steps in which it is offered; if empty, it is one step at {@code offer-price}
     */
    public record Bid(double mw, List<Offer.Step> curve, Plan.Status status) {
        /** Refuses a negative or non-finite power, and a curve that does not add up to it. */
        public Bid {
            if (!(mw >= 0 && Double.isFinite(mw))) {
                throw new IllegalArgumentException("a bid cannot be for " + mw + " MW");
            }
            curve = Schedule.BlockPlan.checked(curve, mw);
        }

        /** Offered in one step. */
        public static Bid of(double mw) {
            return new Bid(mw, List.of(), Plan.Status.OK);
        }
    }

    /** A schedule, by product. */
    public static Commitment of(Schedule schedule, Horizon horizon) {
        return OneReserveViews.commitment(schedule, horizon);
    }

    /** The same position and net purchase throughout what is due. */
    public static Commitment steady(Horizon horizon, Position position, double netPurchaseMw) {
        return new Commitment(
                horizon.lots().stream()
                        .limit(horizon.dueLots())
                        .map(lot -> Bid.of(position.mw(lot.block().product())))
                        .toList(),
                Collections.nCopies(horizon.duePeriods(), Baseline.net(netPurchaseMw)));
    }
}
