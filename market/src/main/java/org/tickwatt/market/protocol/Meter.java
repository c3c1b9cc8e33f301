package org.tickwatt.market.protocol;

import org.tickwatt.actors.Context;
import org.tickwatt.actors.Phase;
import org.tickwatt.market.Reading;

/**
 * A member's meter. It sends a {@link Reading} over the link that can be impaired, for the score, and keeps the registers on
 * which bills and the backing check rest. Only Tickwatt implements this interface; it may gain methods.
 */
public interface Meter {
    /**
     * Meters the step that ends now. Call it at the end of every step, in {@link Phase#MEASURE}.
     *
     * @param basePointMw what was scheduled to be bought, less what to sell; where nothing is sold, a load takes the latter
     * @param requestedMw the base point and what the signal asked for, together
     * @param deliveredMw what flowed; a shortfall comes off the trade first
     * @param before the headroom at the start of the step
     */
    void read(Context context, double basePointMw, double requestedMw, double deliveredMw, Headroom before);

    /**
     * Tells the grid what flows from now on, until the next call. A grid whose step is shorter than the signal's cannot wait for
     * a reading, so it feels a member that never calls this up to a step late. This sends, so call it from a wake-up or a link
     * that is reacted to.
     */
    void flow(Context context, double basePointMw, double deliveredMw);

    /** Books a cost of the member's own, such as fuel, for the step that is read next. The results count it with its energy. */
    void spend(double usd);
}
