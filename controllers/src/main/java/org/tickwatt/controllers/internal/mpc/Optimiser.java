package org.tickwatt.controllers.internal.mpc;

import java.util.List;
import java.util.Optional;

/** A method for a {@link Problem}. It may keep what it learnt for the next one. */
@FunctionalInterface
public interface Optimiser {
    /** Empty if it failed. */
    Optional<Optimum> solve(Problem problem);

    /** One that follows any {@link Offering}, and can tell what offers cost. */
    interface Pricing extends Optimiser {
        /**
         * What it costs to grow the offers from each of these shares of the trial's to the next: by step and then by lot, as far
         * as the solves succeed.
         */
        List<List<Cost>> costs(Problem problem, Offering.Trial whole, double[] shares);
    }

    /** Of a step's MW, only {@code paidMw} earn the price; the score takes the rest. The money is for an hour. */
    record Cost(double mw, double paidMw, double usd) {
        double usdPerMw() {
            return usd / paidMw;
        }
    }
}
