package org.tickwatt.market;

import org.tickwatt.settings.Settings;

/** A type of hourly price series, found by {@link java.util.ServiceLoader}. */
public interface PriceProvider {
    /** The name that selects it, as in {@code iso.energy-price.type}. */
    String type();

    /** Validates the rest of the object, and any data it names. */
    PriceSource configure(Settings settings, PriceKind kind);
}
