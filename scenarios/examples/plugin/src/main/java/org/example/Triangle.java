package org.example;

import java.time.Duration;
import org.tickwatt.market.SignalGenerator;
import org.tickwatt.market.SignalHour;
import org.tickwatt.market.SignalProvider;
import org.tickwatt.market.SignalSource;
import org.tickwatt.settings.Settings;

/** A signal that ramps between full discharge and full charge. */
public final class Triangle implements SignalProvider {
    @Override
    public String type() {
        return "triangle";
    }

    @Override
    public SignalSource configure(Settings settings) {
        long periodSeconds = settings.duration("period", Duration.ofMinutes(10)).toSeconds();
        if (periodSeconds < 8) {
            throw settings.error("period", "must be at least 8s.");
        }
        return (start, random) -> new SignalGenerator() {
            private double seconds;

            @Override
            public double next() {
                double turn = (seconds % periodSeconds) / periodSeconds;
                seconds += SignalHour.STEP_SECONDS;
                return 4 * Math.abs(turn - 0.5) - 1;
            }
        };
    }
}
