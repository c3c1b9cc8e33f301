package org.tickwatt.market.protocol;

import java.util.List;

/** Decides the awards and the price of one service's blocks. Calls never overlap, so it may keep state. */
@FunctionalInterface
public interface ClearingRule extends AutoCloseable {
    /**
     * How a block clears.
     *
     * @param usdPerMw the clearing price, for a MW and an hour
     * @param awardsMw what each of the book's steps wins: from nothing to all of it
     */
    record Result(double usdPerMw, List<Double> awardsMw) {
        /** Copies the list. */
        public Result {
            awardsMw = List.copyOf(awardsMw);
        }
    }

    /** An exception ends the run. */
    Result clear(OrderBook book);

    /** Called once, however the run ends. */
    @Override
    default void close() {}
}
