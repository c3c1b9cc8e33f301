package org.tickwatt.market.internal;

import java.time.Duration;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.tickwatt.actors.Time;
import org.tickwatt.inputs.internal.Measurements;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** The distribution of a link's delay or a solve's duration. */
public sealed interface Delay {
    long MAX_MICROS = 24 * Time.HOUR;

    /** The {@code index} counts the draws, for replayed measurements. */
    long drawMicros(long index, RandomGenerator random);

    long minMicros();

    /** What at most one draw in a million exceeds. */
    long highMicros();

    default boolean isFixed() {
        return minMicros() == highMicros();
    }

    record Fixed(long minMicros) implements Delay {
        @Override
        public long drawMicros(long index, RandomGenerator random) {
            return minMicros;
        }

        @Override
        public long highMicros() {
            return minMicros;
        }
    }

    record Uniform(long minMicros, long highMicros) implements Delay {
        @Override
        public long drawMicros(long index, RandomGenerator random) {
            return minMicros + Math.round(random.nextDouble() * (double) (highMicros - minMicros));
        }
    }

    record Lognormal(long medianMicros, double sigma) implements Delay {
        @Override
        public long drawMicros(long index, RandomGenerator random) {
            return quantile(random.nextGaussian());
        }

        @Override
        public long minMicros() {
            return sigma == 0 ? medianMicros : 0;
        }

        @Override
        public long highMicros() {
            return quantile(4.76);
        }

        private long quantile(double deviations) {
            return Math.min(MAX_MICROS, Math.round((double) medianMicros * Math.exp(sigma * deviations)));
        }
    }

    /** Measurements in their order, starting again after the last. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed; two files are two distributions.
    record Replayed(long[] micros, long minMicros, long highMicros) implements Delay {
        @Override
        public long drawMicros(long index, RandomGenerator random) {
            return micros[(int) (index % micros.length)];
        }
    }

    enum Type {
        FIXED,
        UNIFORM,
        LOGNORMAL,
        FILE
    }

    /** Reads a plain duration, or an object with a {@code type}. */
    static Delay read(Settings parent, String key) {
        if (!parent.hasSection(key)) {
            return new Fixed(micros(parent, key, parent.duration(key, Duration.ZERO)));
        }
        Settings settings = parent.section(key);
        return switch (settings.choice("type", Type.class)) {
            case FIXED -> new Fixed(micros(settings, "value"));
            case UNIFORM -> {
                long min = micros(settings, "min");
                long max = micros(settings, "max");
                if (max < min) {
                    throw settings.error("max", "is shorter than min.");
                }
                yield new Uniform(min, max);
            }
            case LOGNORMAL -> new Lognormal(micros(settings, "median"), settings.number("sigma", Range.between(0, 5)));
            case FILE -> {
                long[] micros = Measurements.micros(settings, MAX_MICROS);
                yield new Replayed(
                        micros,
                        Arrays.stream(micros).min().orElseThrow(),
                        Arrays.stream(micros).max().orElseThrow());
            }
        };
    }

    private static long micros(Settings settings, String key) {
        return micros(settings, key, settings.duration(key));
    }

    private static long micros(Settings settings, String key, Duration span) {
        if (Time.micros(span) > MAX_MICROS) {
            throw settings.error(key, "is longer than the limit of 24h.");
        }
        return Time.micros(span);
    }
}
