package org.tickwatt.market;

import java.time.Duration;
import org.tickwatt.settings.Settings;

/** A type of price series, found by {@link java.util.ServiceLoader}. */
public interface PriceProvider {
    /** The name that selects it, as in {@code iso.energy-price.type}. */
    String type();

    /** Validates the rest of the object, and any data it names. */
    PriceSource configure(Settings settings, PriceKind kind);

    /** As {@link #configure}, for a type that can give a value for each of the market's periods; see {@link PriceSource#heldFor}. */
    default PriceSource configureFor(Settings settings, PriceKind kind, Duration period) {
        return configure(settings, kind);
    }
}
