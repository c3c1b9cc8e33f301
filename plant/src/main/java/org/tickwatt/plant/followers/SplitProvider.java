package org.tickwatt.plant.followers;

import org.tickwatt.settings.Settings;

/** A plug-in that a scenario names as a {@code split}. It is found by {@link java.util.ServiceLoader}. */
public interface SplitProvider {
    /** Its name in a scenario. */
    String type();

    /** Reads its keys, which stand beside {@code type}. */
    SplitSource configure(Settings settings);
}
