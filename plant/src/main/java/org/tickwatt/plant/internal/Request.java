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
        return mw(signal.chargeMw(awards), baseline.purchaseMw(), outflowMw(step));
    }

    /** For each step of a stretch. */
    public double[] mw(Calls calls, int firstStep) {
        double[] mw = calls.chargeMw(awards);
        double purchaseMw = baseline.purchaseMw();
        double outflowMw = outflowMw(firstStep);
        boolean scheduled = baseline.outflowsMw().size() > 1;
        for (int k = 0; k < mw.length; k++) {
            mw[k] = mw(mw[k], purchaseMw, scheduled ? outflowMw(firstStep + k) : outflowMw);
        }
        return mw;
    }

    static double mw(double calledMw, double purchaseMw, double outflowMw) {
        return calledMw + purchaseMw - outflowMw;
    }
}
