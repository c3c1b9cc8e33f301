package org.tickwatt.controllers.internal.mpc.paper;

import org.tickwatt.plant.Baseline;

/** How a solve ended. */
public sealed interface Solution {
    /** The first hour of the optimum, and the objective over the whole horizon. */
    record Solved(double bandMw, Baseline baseline, double objectiveUsd) implements Solution {
        public Solved scaled(double factor) {
            if (factor == 1) {
                return this;
            }
            return new Solved(
                    factor * bandMw,
                    new Baseline(
                            factor * baseline.purchaseMw(),
                            baseline.outflowsMw().stream()
                                    .map(mw -> factor * mw)
                                    .toList()),
                    factor * objectiveUsd);
        }
    }

    enum Failed implements Solution {
        INFEASIBLE,
        OUT_OF_ITERATIONS
    }
}
