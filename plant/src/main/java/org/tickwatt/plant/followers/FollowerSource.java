package org.tickwatt.plant.followers;

import java.util.random.RandomGenerator;

/** Makes a {@link Follower} for each battery in each run, so that it may keep state. */
@FunctionalInterface
public interface FollowerSource {
    /** The stream depends only on the seed and the battery's name. */
    Follower open(RandomGenerator random);
}
