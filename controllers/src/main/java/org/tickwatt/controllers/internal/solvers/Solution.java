package org.tickwatt.controllers.internal.solvers;

import org.tickwatt.plant.BasePoint;

/** How a solve ended. */
public sealed interface Solution {
    /** The first hour of the optimum, and the objective over the whole horizon. */
    record Solved(double bandMw, BasePoint basePoint, double objectiveUsd) implements Solution {
        public Solved scaled(double factor) {
            return new Solved(
                    factor * bandMw,
                    new BasePoint(
                            factor * basePoint.purchaseMw(),
                            basePoint.loadsMw().stream().map(mw -> factor * mw).toList()),
                    factor * objectiveUsd);
        }
    }

    enum Failed implements Solution {
        INFEASIBLE,
        OUT_OF_ITERATIONS
    }
}
