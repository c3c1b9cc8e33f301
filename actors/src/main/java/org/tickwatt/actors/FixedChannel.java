package org.tickwatt.actors;

import java.util.random.RandomGenerator;

/** A channel that need not be asked about each message. */
final class FixedChannel implements Channel {
    private final long delayMicros;

    FixedChannel(long delayMicros) {
        this.delayMicros = delayMicros;
    }

    @Override
    public long delayMicros(long sentMicros, RandomGenerator random) {
        return delayMicros;
    }

    @Override
    public long minDelayMicros() {
        return delayMicros;
    }
}
