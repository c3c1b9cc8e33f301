package org.tickwatt.market.internal.sources;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.tickwatt.actors.Time;
import org.tickwatt.market.Coverage;
import org.tickwatt.market.SignalSource;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** Periodic test signals. Each period begins by discharging. */
public abstract sealed class Wave implements SteppedSignal {
    abstract double shape(double turn);

    @Override
    public SignalSource configureFor(Settings settings, Duration step) {
        long periodMicros = Time.micros(settings.duration("period", Duration.ofMinutes(10)));
        long stepMicros = Time.micros(step);
        if (periodMicros < 2 * stepMicros) {
            throw settings.error(
                    "period", "must be at least " + Time.seconds(2 * stepMicros) + "s, two steps of the signal.");
        }
        double amplitude = settings.number("amplitude", 1, Range.FRACTION);
        double offset = settings.number("offset", 0, Range.between(-1, 1));
        if (amplitude + Math.abs(offset) > 1) {
            throw settings.error("offset", "and the amplitude together pass 1.");
        }
        return new Held(step, Coverage.ENDLESS, (start, random) -> {
            AtomicLong micros = new AtomicLong();
            return () -> {
                double turn = (double) (micros.getAndAdd(stepMicros) % periodMicros) / (double) periodMicros;
                return offset + amplitude * shape(turn);
            };
        });
    }

    public static final class Sine extends Wave {
        @Override
        public String type() {
            return "sine";
        }

        @Override
        double shape(double turn) {
            return StrictMath.sin(2 * Math.PI * turn);
        }
    }

    public static final class Square extends Wave {
        @Override
        public String type() {
            return "square";
        }

        @Override
        double shape(double turn) {
            return turn < 0.5 ? 1 : -1;
        }
    }
}
