package org.tickwatt.plant.internal;

import org.tickwatt.market.protocol.Calls;
import org.tickwatt.market.protocol.Dispatch;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.plant.Baseline;

/**
 * The power that a battery is asked for: what the signal calls of its awards, plus the purchase, less the outflow. The plant,
 * the guard and the estimator all go by this.
 *
 * @param maxOutflowMw see {@link BatteryModel#maxOutflowMw}
 */
public record Request(Position awards, Baseline baseline, double maxOutflowMw) {
    /** Here and below, steps count from the start of the energy period. */
    double outflowMw(int step) {
        double wantedMw = baseline.outflowMw(step);
        return wantedMw <= maxOutflowMw ? wantedMw : maxOutflowMw;
    }

    public double mw(Dispatch signal, int step) {
        return mw(signal.chargeMw(awards), step);
    }

    /** For each step of a stretch. */
    public double[] mw(Calls calls, int firstStep) {
        double[] mw = calls.chargeMw(awards);
        for (int k = 0; k < mw.length; k++) {
            mw[k] = mw(mw[k], firstStep + k);
        }
        return mw;
    }

    private double mw(double calledMw, int step) {
        return calledMw + baseline.purchaseMw() - outflowMw(step);
    }
}
