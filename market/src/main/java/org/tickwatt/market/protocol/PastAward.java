package org.tickwatt.market.protocol;

import java.util.OptionalDouble;

/**
 * How a member fared in one block whose gate has closed.
 *
 * @param usdPerMwh the clearing price
 * @param offeredMw as the ISO had it at the gate
 * @param score over the part of the block that is settled; empty before that, and if nothing was awarded or requested
 */
public record PastAward(Block block, double usdPerMwh, double offeredMw, double awardMw, OptionalDouble score) {}
