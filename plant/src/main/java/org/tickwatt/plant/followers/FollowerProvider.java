package org.tickwatt.plant.followers;

import org.tickwatt.settings.Settings;

/** A plug-in that a scenario names as a {@code follower}. It is found by {@link java.util.ServiceLoader}. */
public interface FollowerProvider {
    /** Its name in a scenario. */
    String type();

    /** Reads its keys, which stand beside {@code type}. */
    FollowerSource configure(Settings settings);
}
