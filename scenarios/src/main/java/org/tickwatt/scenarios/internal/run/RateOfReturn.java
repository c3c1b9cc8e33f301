package org.tickwatt.scenarios.internal.run;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.tickwatt.scenarios.internal.model.Economics;

/** Finds the discount rate at which hourly cash is worth its capital. Rates are searched as logarithms of 1 + rate. */
final class RateOfReturn {
    private static final double STRIDE = 0.05;
    /** From -99.9999% to a millionfold a year. */
    private static final double WIDEST = 14;

    private final boolean expectsCapital;

    /** At each whole hour, from the first in which money moved. */
    private double[] flowsUsd = new double[0];

    private int hours;

    /** Without capital there is no return, and so nothing need be kept. */
    RateOfReturn(boolean expectsCapital) {
        this.expectsCapital = expectsCapital;
    }

    void addHour(double capitalUsd, double cashUsd) {
        if (hours == 0 && capitalUsd == 0 && (cashUsd == 0 || !expectsCapital)) {
            return;
        }
        if (flowsUsd.length < hours + 2) {
            flowsUsd = Arrays.copyOf(flowsUsd, 2 * hours + 2);
        }
        flowsUsd[hours] -= capitalUsd;
        hours++;
        flowsUsd[hours] = cashUsd;
    }

    /** Of the rates above zero if the cash passes the capital, and else of those below, the nearest to zero. */
    OptionalDouble solve() {
        if (hours == 0) {
            return OptionalDouble.empty();
        }
        double direction = presentUsd(0) >= 0 ? 1 : -1;
        for (int stride = 0; stride * STRIDE < WIDEST; stride++) {
            double near = direction * stride * STRIDE;
            double far = direction * (stride + 1) * STRIDE;
            if (direction * presentUsd(far) < 0) {
                double found = new BrentSolver(1e-13, 1e-13, 0)
                        .solve(1000, this::presentUsd, Math.min(near, far), Math.max(near, far));
                return OptionalDouble.of(StrictMath.expm1(found));
            }
        }
        return OptionalDouble.empty();
    }

    private double presentUsd(double logGrowth) {
        double discount = StrictMath.exp(-logGrowth / Economics.HOURS_A_YEAR);
        double usd = 0;
        for (int hour = hours; hour >= 0; hour--) {
            usd = usd * discount + flowsUsd[hour];
        }
        return usd;
    }
}
