package org.tickwatt.actors;

import java.util.Objects;

/**
 * What a {@link Context#relay relay} passes on.
 *
 * @param delayMicros for how long it holds the message back
 */
public record Relayed<M>(M message, long delayMicros) {
    /** Refuses a null message and a negative delay. */
    public Relayed {
        Objects.requireNonNull(message, Desk.NO_MESSAGE);
        if (delayMicros < 0) {
            throw new IllegalArgumentException("a relay cannot send into the past");
        }
    }
}
