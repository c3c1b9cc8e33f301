package org.tickwatt.scenarios.internal.study;

import org.hipparchus.util.CombinatoricsUtils;

/** Shares a difference among its causes: each gets the mean of what it adds, over all orders in which they could come. */
final class Shapley {
    private Shapley() {}

    /** The {@code values} are by mix, where bit i of a mix says that cause i is in it. The shares add up to the last less the first. */
    static double[] shares(double[] values) {
        int causes = Integer.numberOfTrailingZeros(values.length);
        double[] shares = new double[causes];
        for (int cause = 0; cause < causes; cause++) {
            int bit = 1 << cause;
            for (int others = 0; others < values.length; others++) {
                if ((others & bit) == 0) {
                    long mixesOfThisSize = CombinatoricsUtils.binomialCoefficient(causes - 1, Integer.bitCount(others));
                    shares[cause] += (values[others | bit] - values[others]) / (double) (causes * mixesOfThisSize);
                }
            }
        }
        return shares;
    }
}
