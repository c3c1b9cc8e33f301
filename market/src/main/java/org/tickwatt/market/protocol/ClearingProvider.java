package org.tickwatt.market.protocol;

import org.tickwatt.settings.Settings;

/** A type of clearing rule, found by {@link java.util.ServiceLoader}. */
public interface ClearingProvider {
    /** The name that selects it: {@code iso.clearing.type}. */
    String type();

    /** Validates its own keys beside that one; the requirement is read for it. Starts nothing. */
    ClearingSource configure(Settings settings);
}
