package org.tickwatt.market;

import java.time.Duration;
import java.time.Instant;
import java.util.random.RandomGenerator;

/** A configured signal. It is immutable, and may be opened for any number of runs. */
@FunctionalInterface
public interface SignalSource {
    /**
     * Starts the signal for one run.
     *
     * @param start the run's first instant: a whole hour within {@link #coverage()}
     * @param random the only randomness that the generator may use
     */
    SignalGenerator open(Instant start, RandomGenerator random);

    /** The time for which there are values. */
    default Coverage coverage() {
        return Coverage.ENDLESS;
    }

    /** How long each value holds. At any other {@code iso.step}, values are held or averaged to fit. */
    default Duration heldFor() {
        return Duration.ofSeconds(2);
    }

    /** Whether values depend on {@link SignalGenerator#observe}. Nobody can foresee such a signal. */
    default boolean closedLoop() {
        return false;
    }
}
