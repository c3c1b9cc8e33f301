package org.tickwatt.market.protocol;

/**
 * The signal for the next step.
 *
 * @param perMw what each reserve is asked to charge with, for one MW of award: from −1 to 1
 */
public record Dispatch(Position perMw) {
    /** Asks for nothing. */
    public static final Dispatch NONE = new Dispatch(Position.NONE);

    /** What it asks of these awards together. */
    public double chargeMw(Position awards) {
        return perMw.dot(awards);
    }
}
