package org.tickwatt.market.internal;

import java.util.List;
import org.tickwatt.actors.Link;
import org.tickwatt.market.Reading;
import org.tickwatt.market.protocol.Awards;
import org.tickwatt.market.protocol.Bulletin;
import org.tickwatt.market.protocol.Offers;

/**
 * A member of the market, as the ISO knows it.
 *
 * @param area the index of its area of the grid
 * @param keepsSample whether to record an hour of its request and response
 */
public record Resource(
        String name,
        Rounds rounds,
        Timeline<Boolean> online,
        int area,
        boolean keepsSample,
        Link<Bulletin> prices,
        Link<Offers> offer,
        List<Link<Awards>> awards,
        Link<Reading> meter,
        Link<Registry> registry) {

    boolean mustOffer(Service service, int block) {
        int round = rounds.offering(service, block);
        return round >= 0
                && rounds.solveMicros(round) >= rounds.pricesAdvanceMicros()
                && online.at(rounds.solveMicros(round));
    }
}
