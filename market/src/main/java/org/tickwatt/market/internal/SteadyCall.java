package org.tickwatt.market.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.random.RandomGenerator;
import org.tickwatt.market.SignalGenerator;
import org.tickwatt.market.SignalSource;

/** A signal that is written as a bare number: the same share of an award at every step, positive to discharge. */
public record SteadyCall(double discharge, Duration heldFor) implements SignalSource {
    @Override
    public SignalGenerator open(Instant start, RandomGenerator random) {
        return () -> discharge;
    }
}
