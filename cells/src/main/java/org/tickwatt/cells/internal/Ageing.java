package org.tickwatt.cells.internal;

import java.util.Optional;
import org.tickwatt.settings.Settings;

/** The laws that {@code ageing} can name. */
enum Ageing {
    SEI,
    NAUMANN_LFP,
    NONE;

    /** A default stays out of the resolved scenario, so that it follows the model when a study changes that. */
    static Optional<Ageing> read(Settings battery) {
        return battery.has("ageing") ? Optional.of(battery.choice("ageing", Ageing.class)) : Optional.empty();
    }
}
