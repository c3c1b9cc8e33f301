package org.tickwatt.market.internal.sources;

import java.time.Duration;
import org.tickwatt.inputs.internal.MarketBlock;
import org.tickwatt.inputs.internal.Quantity;
import org.tickwatt.market.PriceKind;
import org.tickwatt.market.PriceSource;
import org.tickwatt.market.internal.BlockPrices;
import org.tickwatt.settings.Settings;

/** Recorded values. */
public final class FilePrice implements BlockPrices {
    @Override
    public String type() {
        return "file";
    }

    @Override
    public PriceSource configure(Settings settings, PriceKind kind) {
        return configureFor(settings, kind, Duration.ofHours(1));
    }

    @Override
    public PriceSource configureFor(Settings settings, PriceKind kind, Duration period, MarketBlock block) {
        Recorded recorded = Recorded.read(
                settings,
                switch (kind) {
                    case REGULATION -> Quantity.REGULATION_PRICE;
                    case PERFORMANCE -> Quantity.PERFORMANCE_PRICE;
                    case MILEAGE_RATIO -> Quantity.MILEAGE_RATIO;
                    case ENERGY -> Quantity.ENERGY_PRICE;
                },
                period,
                block);
        return recorded.asPrice();
    }
}
