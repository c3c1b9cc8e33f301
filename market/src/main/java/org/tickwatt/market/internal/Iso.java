package org.tickwatt.market.internal;

import java.time.Instant;
import java.util.Map;
import java.util.OptionalDouble;
import org.tickwatt.market.PriceKind;
import org.tickwatt.market.PriceSource;
import org.tickwatt.market.SignalSource;

/**
 * All that a scenario says about the ISO.
 *
 * @param hours the length of the run
 * @param dataHours how far all sources reach; planners may look past the end of the run up to here
 */
public record Iso(
        Instant start,
        int hours,
        int dataHours,
        MarketRules rules,
        Timeline<OptionalDouble> requirementMw,
        SignalSource signal,
        Map<PriceKind, PriceSource> prices) {}
