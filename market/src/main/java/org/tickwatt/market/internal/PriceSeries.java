package org.tickwatt.market.internal;

import org.tickwatt.market.PriceKind;

/** The price series of a market. */
public enum PriceSeries {
    REGULATION("regulation-price", PriceKind.REGULATION),
    UP("up-price", PriceKind.REGULATION),
    DOWN("down-price", PriceKind.REGULATION),
    PERFORMANCE("performance-price", PriceKind.PERFORMANCE),
    MILEAGE_RATIO("mileage-ratio", PriceKind.MILEAGE_RATIO),
    ENERGY("energy-price", PriceKind.ENERGY),
    DAY_AHEAD("day-ahead-price", PriceKind.ENERGY);

    public final String key;
    public final PriceKind kind;

    PriceSeries(String key, PriceKind kind) {
        this.key = key;
        this.kind = kind;
    }

    public static PriceSeries of(PriceKind kind) {
        return valueOf(kind.name());
    }
}
