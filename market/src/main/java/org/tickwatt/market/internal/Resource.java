package org.tickwatt.market.internal;

import java.util.List;
import org.tickwatt.actors.Link;
import org.tickwatt.actors.Time;
import org.tickwatt.market.Award;
import org.tickwatt.market.Offer;
import org.tickwatt.market.Prices;
import org.tickwatt.market.Reading;

/**
 * A member of the market, as the ISO knows it.
 *
 * @param pricesAdvanceMicros how long before each solve its prices must leave to arrive in time
 * @param keepsSample whether to record an hour of its request and response
 */
public record Resource(
        String name,
        Timeline<Terms> terms,
        Timeline<Boolean> online,
        long pricesAdvanceMicros,
        boolean keepsSample,
        Link<Prices> prices,
        Link<Offer> offers,
        List<Link<Award>> awards,
        Link<Reading> meter,
        Link<Retirement> registry) {

    /** When a resource plans, and what it may know. */
    public record Terms(long leadMicros, int horizonHours, boolean foreseesSignal, boolean foreseesPrices) {
        public long solveMicros(int hour) {
            return hour * Time.HOUR - leadMicros;
        }
    }

    /** Sent at the end of a resource's last hour, on a link without delay: it is a fact, not a message in the study. */
    public record Retirement() {}

    boolean mustOffer(int hour) {
        long solveMicros = terms.inHour(hour).solveMicros(hour);
        return solveMicros >= pricesAdvanceMicros && online.at(solveMicros);
    }
}
