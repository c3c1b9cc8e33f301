package org.tickwatt.market;

import org.tickwatt.settings.Settings;

/** A type of regulation signal, found by {@link java.util.ServiceLoader}. */
public interface SignalProvider {
    /** The name that selects it: {@code iso.signal.type}. */
    String type();

    /** Validates the rest of {@code iso.signal}, and any data it names. Starts nothing. */
    SignalSource configure(Settings settings);
}
