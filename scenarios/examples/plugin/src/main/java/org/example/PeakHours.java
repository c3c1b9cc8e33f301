package org.example;

import java.time.ZoneOffset;
import java.util.stream.IntStream;
import org.tickwatt.market.PriceKind;
import org.tickwatt.market.PriceProvider;
import org.tickwatt.market.PriceSource;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** One price from 08:00 to 20:00 UTC, and another at night. */
public final class PeakHours implements PriceProvider {
    @Override
    public String type() {
        return "peak-hours";
    }

    @Override
    public PriceSource configure(Settings settings, PriceKind kind) {
        double peak = settings.number("peak", Range.ANY);
        double offPeak = settings.number("off-peak", peak / 4, Range.ANY);
        return (start, random) -> IntStream.iterate(start.atZone(ZoneOffset.UTC).getHour(), hour -> (hour + 1) % 24)
                .mapToDouble(hour -> hour >= 8 && hour < 20 ? peak : offPeak)
                .iterator()::nextDouble;
    }
}
