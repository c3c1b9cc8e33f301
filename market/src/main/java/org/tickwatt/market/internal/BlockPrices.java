package org.tickwatt.market.internal;

import java.time.Duration;
import org.tickwatt.inputs.internal.MarketBlock;
import org.tickwatt.market.PriceKind;
import org.tickwatt.market.PriceProvider;
import org.tickwatt.market.PriceSource;
import org.tickwatt.settings.Settings;

/** A type of price series whose data may state a unit, and which must therefore know in which the market takes them. */
public interface BlockPrices extends PriceProvider {
    /** As {@link #configureFor(Settings, PriceKind, Duration)}. */
    PriceSource configureFor(Settings settings, PriceKind kind, Duration period, MarketBlock block);

    @Override
    default PriceSource configureFor(Settings settings, PriceKind kind, Duration period) {
        return configureFor(settings, kind, period, MarketBlock.HOURLY);
    }
}
