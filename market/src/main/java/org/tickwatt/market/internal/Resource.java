package org.tickwatt.market.internal;

import org.tickwatt.actors.Link;
import org.tickwatt.market.Reading;

/**
 * A member of the market, as the ISO knows it.
 *
 * @param keepsSample whether to record an hour of its request and response
 */
public record Resource(
        String name,
        Rounds rounds,
        Timeline<Boolean> online,
        boolean keepsSample,
        Counter counter,
        Link<Reading> meter,
        Link<Registry> registry) {
    boolean mustOffer(int block) {
        int round = rounds.offering(block);
        return round >= 0
                && rounds.solveMicros(round) >= rounds.pricesAdvanceMicros()
                && online.at(rounds.solveMicros(round));
    }
}
