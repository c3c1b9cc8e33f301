package org.tickwatt.plant;

import java.util.List;
import org.tickwatt.market.SignalHour;

/**
 * The power around which a battery regulates: it takes signal × band + purchase − load.
 *
 * @param loadsMw one value for the hour, or one for each 2 s step
 */
public record BasePoint(double purchaseMw, List<Double> loadsMw) {
    /** No purchase and no load. */
    public static final BasePoint IDLE = net(0);

    /** Refuses negative and non-finite powers, and any other number of loads. */
    public BasePoint {
        loadsMw = List.copyOf(loadsMw);
        if (loadsMw.size() != 1 && loadsMw.size() != SignalHour.STEPS) {
            throw new IllegalArgumentException("a base point needs 1 or 1800 loads, not " + loadsMw.size());
        }
        requirePower(purchaseMw);
        loadsMw.forEach(BasePoint::requirePower);
    }

    /** A purchase if positive, else a load. */
    public static BasePoint net(double chargeMw) {
        return new BasePoint(Math.max(0, chargeMw), List.of(Math.max(0, -chargeMw)));
    }

    /** The load in a step from 0 to 1799. */
    public double loadMw(int step) {
        return loadsMw.get(loadsMw.size() == 1 ? 0 : step);
    }

    /** The load over the whole hour. */
    public double meanLoadMw() {
        return loadsMw.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
    }

    private static void requirePower(double mw) {
        if (!(mw >= 0 && Double.isFinite(mw))) {
            throw new IllegalArgumentException("a purchase or load cannot be " + mw + " MW");
        }
    }
}
