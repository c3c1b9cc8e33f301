package org.tickwatt.inputs.internal;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Spans of time as scenarios write them. */
public final class Durations {
    private record Suffix(String symbol, long micros) {}

    private static final List<Suffix> SUFFIXES = List.of(
            new Suffix("d", TimeUnit.DAYS.toMicros(1)),
            new Suffix("h", TimeUnit.HOURS.toMicros(1)),
            new Suffix("m", TimeUnit.MINUTES.toMicros(1)),
            new Suffix("s", TimeUnit.SECONDS.toMicros(1)),
            new Suffix("ms", 1000));

    private Durations() {}

    /** Empty unless the value is zero or has a unit: HOCON would take a bare number for milliseconds. */
    public static Optional<Duration> parse(ConfigValue value) {
        String text = String.valueOf(value.unwrapped()).strip();
        if (!text.equals("0") && (text.isEmpty() || !Character.isLetter(text.charAt(text.length() - 1)))) {
            return Optional.empty();
        }
        try {
            // Rounded, because the library takes 0.3s through a double.
            long nanos = value.atKey("span").getDuration("span").toNanos();
            return Optional.of(Duration.ofNanos(Math.round(nanos / 1000.0) * 1000));
        } catch (ConfigException | ArithmeticException e) {
            return Optional.empty();
        }
    }

    /** As {@link #parse}, of a bare text and in seconds. */
    public static Optional<Double> parseSeconds(String text) {
        return parse(ConfigValueFactory.fromAnyRef(text)).map(span -> (double) span.toNanos() / 1e9);
    }

    /** Exact decimal seconds, without trailing zeros. */
    static String seconds(long micros) {
        return BigDecimal.valueOf(micros, 6).stripTrailingZeros().toPlainString();
    }

    /** As in {@code 26h 3m 0.5s}. */
    public static String describe(Duration span) {
        long micros = TimeUnit.MICROSECONDS.convert(span);
        return micros < 0
                ? seconds(micros) + "s"
                : span.toHours() + "h " + span.toMinutesPart() + "m " + seconds(micros % TimeUnit.MINUTES.toMicros(1))
                        + "s";
    }

    /** In the largest unit that is exact. */
    public static String format(Duration span) {
        long micros = TimeUnit.MICROSECONDS.convert(span);
        if (micros == 0) {
            return "0s";
        }
        return SUFFIXES.stream()
                .filter(unit -> micros % unit.micros() == 0)
                .map(unit -> micros / unit.micros() + unit.symbol())
                .findFirst()
                .orElse(micros + "us");
    }
}
