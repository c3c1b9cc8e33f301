package org.tickwatt.market;

import org.tickwatt.settings.Settings;

/** A type of grid, found by {@link java.util.ServiceLoader}. */
public interface GridProvider {
    /** The name that selects it: {@code grid.type}. */
    String type();

    /** Validates its own keys in {@code grid}, and any data they name. Starts nothing. */
    GridSource configure(Settings settings);
}
