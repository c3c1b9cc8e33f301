package org.tickwatt.market.protocol;

/**
 * A position in one period of the day-ahead market, at whatever price that clears. It binds only money.
 *
 * @param mw positive to buy
 */
public record Trade(Block block, double mw) {
    /** Refuses a power that is not finite. */
    public Trade {
        if (!Double.isFinite(mw)) {
            throw new IllegalArgumentException("a day-ahead position cannot be " + mw + " MW");
        }
    }
}
