package org.tickwatt.actors;

import java.util.random.RandomGenerator;

/** Decides each message's delay or loss. One that keeps state must serve a single link. */
@FunctionalInterface
public interface Channel {
    /** What {@link #delayMicros} returns for a message that never arrives. */
    long LOST = -1;

    /** No delay and no loss. */
    Channel IDEAL = fixed(0);

    /** The same delay for every message, and no loss. */
    static Channel fixed(long delayMicros) {
        return new FixedChannel(delayMicros);
    }

    /** Called once per message, in the order of sending, with the link's own stream. */
    long delayMicros(long sentMicros, RandomGenerator random);

    /** A promise that no delay is shorter. The receiver may run this far ahead of the sender. */
    default long minDelayMicros() {
        return 0;
    }
}
