package org.tickwatt.market;

import java.time.Duration;
import java.time.Instant;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;

/** A configured price series. It is immutable, and may be opened for any number of runs. */
@FunctionalInterface
public interface PriceSource {
    /**
     * Starts the series for one run: each call of the result gives the next finite value.
     *
     * @param start the run's first instant: a whole hour within {@link #coverage()}
     * @param random the only randomness that the series may use
     */
    DoubleSupplier open(Instant start, RandomGenerator random);

    /** How long each value holds. Where the market's periods differ, values are held or averaged to fit. */
    default Duration heldFor() {
        return Duration.ofHours(1);
    }

    /** The time for which there are values. */
    default Coverage coverage() {
        return Coverage.ENDLESS;
    }
}
