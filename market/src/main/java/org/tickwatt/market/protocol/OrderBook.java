package org.tickwatt.market.protocol;

import java.util.List;
import java.util.OptionalDouble;

/**
 * The offers for one block of one product, as its gate closes.
 *
 * @param requirementMw empty if the scenario sets none
 * @param recordedUsdPerMw the price at which the rest of the market supplies any amount
 * @param steps by member in the order of joining, and then as offered; those of a disqualified member are left out
 */
public record OrderBook(
        long nowMicros, Block block, OptionalDouble requirementMw, double recordedUsdPerMw, List<Step> steps) {
    /** Copies the list. */
    public OrderBook {
        steps = List.copyOf(steps);
    }

    /** One step of a member's curve. Its price is for a MW and an hour. */
    public record Step(String member, double mw, double usdPerMw, double historicScore) {}
}
