package org.tickwatt.actors;

import java.util.random.RandomGenerator;

/** A channel that need not be asked about each message. */
record FixedChannel(long minDelayMicros) implements Channel {
    @Override
    public long delayMicros(long sentMicros, RandomGenerator random) {
        return minDelayMicros;
    }
}
