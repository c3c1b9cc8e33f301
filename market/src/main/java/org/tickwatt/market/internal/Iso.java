package org.tickwatt.market.internal;

import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.tickwatt.actors.Time;
import org.tickwatt.market.PriceSource;
import org.tickwatt.market.Reserve;
import org.tickwatt.market.SignalSource;

/**
 * All that a scenario says about the ISO.
 *
 * @param hours the length of the run
 * @param dataHours how far all sources reach; planners may look past the end of the run up to here
 * @param requirement empty for price takers
 * @param prices either the regulation price or those for up and down, and all the others
 */
public record Iso(
        TimeGrid grid,
        int hours,
        int dataHours,
        MarketRules rules,
        Timeline<Optional<Reserve>> requirement,
        SignalSource signal,
        Map<Product, PriceSource> prices) {
    public Instant start() {
        return grid.start();
    }

    public long endMicros() {
        return hours * Time.HOUR;
    }

    public long dataMicros() {
        return dataHours * Time.HOUR;
    }
}
