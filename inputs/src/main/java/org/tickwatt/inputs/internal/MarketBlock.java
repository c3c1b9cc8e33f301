package org.tickwatt.inputs.internal;

import java.time.Duration;

/**
 * The span for which a market awards reserve.
 *
 * @param pricedWhole whether its series give the price of a whole block, and not of an hour
 */
public record MarketBlock(Duration length, boolean pricedWhole) {
    public static final MarketBlock HOURLY = new MarketBlock(Duration.ofHours(1), false);
}
