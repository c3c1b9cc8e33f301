package org.tickwatt.market.internal;

import org.tickwatt.actors.Link;
import org.tickwatt.market.Reading;

/**
 * A member of the market, as the ISO knows it.
 *
 * @param pricesAdvanceMicros how long before each solve its prices must leave to arrive in time
 * @param keepsSample whether to record an hour of its request and response
 */
public record Resource(
        String name,
        Rounds rounds,
        Timeline<Boolean> online,
        long pricesAdvanceMicros,
        boolean keepsSample,
        Counter counter,
        Link<Reading> meter,
        Link<Registry> registry) {
    boolean mustOffer(int block) {
        int round = rounds.offering(block);
        return round >= 0 && rounds.solveMicros(round) >= pricesAdvanceMicros && online.at(rounds.solveMicros(round));
    }
}
