package org.tickwatt.market.internal;

import org.tickwatt.market.PriceKind;
import org.tickwatt.market.PriceSource;
import org.tickwatt.market.SignalSource;
import org.tickwatt.market.internal.sources.ConstantPrice;
import org.tickwatt.market.internal.sources.SyntheticRegD;
import org.tickwatt.settings.Settings;

/** The built-in sources that other modules use without a scenario naming them. */
public final class StandIns {
    public static final SignalSource REGD = SyntheticRegD.SOURCE;

    private StandIns() {}

    /** Reads a price that is written as a bare number. */
    public static PriceSource constant(Settings settings, String key, PriceKind kind, double fallback) {
        return ConstantPrice.of(settings.number(key, fallback, ConstantPrice.range(kind)));
    }
}
