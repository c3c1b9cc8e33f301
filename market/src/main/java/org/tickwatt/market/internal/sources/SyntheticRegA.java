package org.tickwatt.market.internal.sources;

import org.tickwatt.market.SignalHour;
import org.tickwatt.market.SignalProvider;
import org.tickwatt.market.SignalSource;
import org.tickwatt.settings.Settings;

/** A slow signal like PJM's RegA: it moves five to six miles an hour, and is not steered towards zero energy. */
public final class SyntheticRegA implements SignalProvider {
    @Override
    public String type() {
        return "synthetic-rega";
    }

    @Override
    public SignalSource configure(Settings settings) {
        return (start, random) -> {
            Noise error = new Noise(random, 900 / SignalHour.STEP_SECONDS);
            Lag smooth = new Lag(75, SignalHour.STEP_SECONDS);
            return () -> Lag.clip(smooth.next(0.55 * error.next()), 1);
        };
    }
}
