package org.tickwatt.controllers;

import org.tickwatt.settings.Settings;

/** A type of controller, found by {@link java.util.ServiceLoader}. */
public interface ControllerProvider {
    /** The name that selects it: {@code controller.type}. */
    String type();

    /**
     * Validates this type's own keys. Tickwatt reads those that all controllers share, such as {@code horizon},
     * {@code forecast}, {@code lead} and {@code solve-time}.
     */
    ControllerSource configure(Settings settings, SignalForecast forecast);
}
