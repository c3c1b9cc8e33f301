package org.tickwatt.plant;

import org.tickwatt.settings.Settings;

/** A model of a battery's storage, found by {@link java.util.ServiceLoader}. */
public interface PlantProvider {
    /** The name that selects it: {@code model}. */
    String type();

    /** Validates this model's own keys. Tickwatt applies the ratings, the levels and the converter around it. */
    PlantModel configure(Settings settings, Ratings ratings);
}
