package org.tickwatt.plant;

import java.util.List;

/**
 * The power around which a battery regulates in one energy period: it takes what the signal asks, plus the purchase,
 * less the outflow. An outflow is sold if the market buys energy, and otherwise shed in a load.
 *
 * @param outflowsMw one value for the period, or one for each of its steps
 */
public record Baseline(double purchaseMw, List<Double> outflowsMw) {
    /** No purchase and no outflow. */
    public static final Baseline IDLE = net(0);

    /** Refuses negative and non-finite powers. */
    public Baseline {
        outflowsMw = List.copyOf(outflowsMw);
        if (outflowsMw.isEmpty()) {
            throw new IllegalArgumentException("a baseline needs an outflow, if only of zero");
        }
        requirePower(purchaseMw);
        outflowsMw.forEach(Baseline::requirePower);
    }

    /** A purchase if positive, else an outflow. */
    public static Baseline net(double chargeMw) {
        return new Baseline(Math.max(0, chargeMw), List.of(Math.max(0, -chargeMw)));
    }

    /** The outflow in a step of the period, from 0. */
    public double outflowMw(int step) {
        return outflowsMw.get(outflowsMw.size() == 1 ? 0 : step);
    }

    /** The outflow over the whole period. */
    public double meanOutflowMw() {
        return outflowsMw.size() == 1
                ? outflowsMw.get(0)
                : outflowsMw.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
    }

    /** The purchase less the mean outflow. */
    public double netMw() {
        return purchaseMw - meanOutflowMw();
    }

    private static void requirePower(double mw) {
        if (!(mw >= 0 && Double.isFinite(mw))) {
            throw new IllegalArgumentException("a purchase or load cannot be " + mw + " MW");
        }
    }
}
