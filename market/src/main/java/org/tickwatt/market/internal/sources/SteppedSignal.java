package org.tickwatt.market.internal.sources;

import java.time.Duration;
import java.time.Instant;
import java.util.random.RandomGenerator;
import org.tickwatt.market.Coverage;
import org.tickwatt.market.SignalGenerator;
import org.tickwatt.market.SignalProvider;
import org.tickwatt.market.SignalSource;
import org.tickwatt.settings.Settings;

/** A built-in type whose values come at the scenario's own step. */
public interface SteppedSignal extends SignalProvider {
    @Override
    default SignalSource configure(Settings settings) {
        return configureFor(settings, Duration.ofSeconds(2));
    }

    @Override
    SignalSource configureFor(Settings settings, Duration step);

    /** An open-loop source whose values each hold for a step. */
    record Held(Duration heldFor, Coverage coverage, SignalSource values) implements SignalSource {
        @Override
        public SignalGenerator open(Instant start, RandomGenerator random) {
            return values.open(start, random);
        }
    }
}
