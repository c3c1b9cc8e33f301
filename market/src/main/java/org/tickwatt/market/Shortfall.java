package org.tickwatt.market;

/**
 * By how much a battery could not have backed its award.
 *
 * @param holdMwh the energy to hold that it lacked at the start of a period, both ways together
 * @param powerMw the power that its base point or a trip left missing, in the worse direction
 */
public record Shortfall(double holdMwh, double powerMw) {
    /** The award was backed in full. */
    public static final Shortfall NONE = new Shortfall(0, 0);

    /** The worse of each. */
    public Shortfall max(Shortfall other) {
        return new Shortfall(Math.max(holdMwh, other.holdMwh), Math.max(powerMw, other.powerMw));
    }
}
