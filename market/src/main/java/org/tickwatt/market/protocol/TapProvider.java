package org.tickwatt.market.protocol;

import org.tickwatt.settings.Settings;

/** A type of tap, found by {@link java.util.ServiceLoader}. */
public interface TapProvider {
    /** The name that selects it: {@code taps.NAME.LINK.type}. */
    String type();

    /** Validates its own keys beside that one. Starts nothing. */
    TapSource configure(Settings settings);
}
