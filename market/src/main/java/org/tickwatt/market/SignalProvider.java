package org.tickwatt.market;

import java.time.Duration;
import org.tickwatt.settings.Settings;

/** A type of regulation signal, found by {@link java.util.ServiceLoader}. */
public interface SignalProvider {
    /** The name that selects it: {@code iso.signal.type}. */
    String type();

    /** Validates the rest of {@code iso.signal}, and any data it names. Starts nothing. */
    SignalSource configure(Settings settings);

    /** As {@link #configure}, for a type that can make use of the scenario's step; see {@link SignalSource#heldFor}. */
    default SignalSource configureFor(Settings settings, Duration step) {
        return configure(settings);
    }
}
