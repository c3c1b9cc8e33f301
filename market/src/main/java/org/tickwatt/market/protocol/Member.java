package org.tickwatt.market.protocol;

import org.tickwatt.actors.Link;

/**
 * A resource's place in the market. It gets a bulletin before each round, offers by the gate, follows the signal with what
 * it won, and reads its meter at every step.
 *
 * @param stepMicros how often the signal comes
 * @param gridStepMicros how often the grid takes the power; it divides the step, and without a finer grid is the step
 * @param periodMicros the length of the energy product's blocks, of which the first begins with the run
 * @param endMicros when the last step ends
 */
public record Member(
        String name,
        MarketDesign market,
        long stepMicros,
        long gridStepMicros,
        long periodMicros,
        long endMicros,
        Link<Bulletin> prices,
        Link<Offers> offer,
        Link<Awards> award,
        Link<Dispatch> signal,
        Meter meter) {}
