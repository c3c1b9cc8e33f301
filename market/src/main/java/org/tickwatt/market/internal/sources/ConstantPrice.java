package org.tickwatt.market.internal.sources;

import org.tickwatt.market.PriceKind;
import org.tickwatt.market.PriceProvider;
import org.tickwatt.market.PriceSource;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** The same value in every hour. */
public final class ConstantPrice implements PriceProvider {
    public static PriceSource of(double value) {
        return (start, random) -> () -> value;
    }

    public static Range range(PriceKind kind) {
        return Range.between(kind == PriceKind.MILEAGE_RATIO ? 0 : -1e7, 1e7);
    }

    @Override
    public String type() {
        return "constant";
    }

    @Override
    public PriceSource configure(Settings settings, PriceKind kind) {
        return of(settings.number("value", range(kind)) * settings.number("scale", 1, Range.between(0, 1e6)));
    }
}
