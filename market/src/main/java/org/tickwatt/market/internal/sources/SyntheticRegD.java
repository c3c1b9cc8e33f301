package org.tickwatt.market.internal.sources;

import org.tickwatt.market.SignalHour;
import org.tickwatt.market.SignalProvider;
import org.tickwatt.market.SignalSource;
import org.tickwatt.settings.Settings;

/**
 * A fast signal like PJM's RegD: slow noise, and fast noise in bursts, smoothed, steered towards zero energy and
 * clipped. The constants are a least-squares fit to the statistics of 119 real hours.
 */
public final class SyntheticRegD implements SignalProvider {
    public static final SignalSource SOURCE = (start, random) -> {
        Noise fast = new Noise(random, 23.5 / SignalHour.STEP_SECONDS);
        Noise slow = new Noise(random, 272 / SignalHour.STEP_SECONDS);
        Noise bursts = new Noise(random, 632 / SignalHour.STEP_SECONDS);
        Lag smooth = new Lag(64, SignalHour.STEP_SECONDS);
        Lag drift = new Lag(887, SignalHour.STEP_SECONDS);
        return () -> {
            double error = smooth.next(0.5 * fast.next() * Math.exp(1.216 * bursts.next()) + 0.75 * slow.next());
            return Lag.clip(error - 0.592 * drift.next(error), 1);
        };
    };

    @Override
    public String type() {
        return "synthetic-regd";
    }

    @Override
    public SignalSource configure(Settings settings) {
        return SOURCE;
    }
}
