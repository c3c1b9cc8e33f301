package org.tickwatt.controllers;

import java.util.random.RandomGenerator;
import org.tickwatt.market.SignalHour;
import org.tickwatt.market.SignalTrace;
import org.tickwatt.market.protocol.Product;
import org.tickwatt.plant.Battery;

/**
 * What a controller has for a whole run.
 *
 * @param random the only randomness that it may use
 */
public record Setup(Battery battery, Scoring scoring, RandomGenerator random) {
    /** The market's performance score, for a controller that weighs the risk of falling short. */
    @FunctionalInterface
    public interface Scoring {
        /** The share of the full pay that 1800 values of response, in awards, earn if performance is paid for. */
        double paidShare(SignalHour request, double[] response);

        /** The score of one reserve, where services have rules of their own. Without this, it is the first's. */
        default Scoring of(Product reserve) {
            return this;
        }

        /** As {@link #paidShare}, for an hour at the scenario's step. */
        default double paidShareOf(SignalTrace request, double[] response) {
            return paidShare(new SignalHour(request::get), response);
        }
    }
}
