package org.tickwatt.market.internal.sources;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;
import java.util.random.RandomGenerator;
import org.tickwatt.market.PriceKind;
import org.tickwatt.market.PriceProvider;
import org.tickwatt.market.PriceSource;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** Seeded prices with the level, spread and memory of the paper's year of PJM prices. The day follows UTC. */
public final class SyntheticPrice implements PriceProvider {
    @Override
    public String type() {
        return "synthetic";
    }

    @Override
    public PriceSource configure(Settings settings, PriceKind kind) {
        if (kind != PriceKind.REGULATION && kind != PriceKind.ENERGY) {
            throw settings.error("type", "can be synthetic only for the regulation and energy prices.");
        }
        double scale = settings.number("scale", 1, Range.between(0, 1e6));
        return (start, random) -> {
            DoubleSupplier prices =
                    kind == PriceKind.ENERGY ? energy(clock(start), random) : regulation(clock(start), random);
            return () -> scale * prices.getAsDouble();
        };
    }

    private static IntSupplier clock(Instant start) {
        AtomicInteger hour = new AtomicInteger(start.atOffset(ZoneOffset.UTC).getHour());
        return () -> hour.getAndIncrement() % 24;
    }

    /** log(1 + price) is a daily shape plus slow and fast noise, with its upper tail stretched into spikes. */
    private static DoubleSupplier regulation(IntSupplier hourOfDay, RandomGenerator random) {
        Noise slow = new Noise(random, 130);
        Noise fast = new Noise(random, 0.8);
        return () -> {
            double daily = 0.32 * StrictMath.cos(2 * Math.PI * (hourOfDay.getAsInt() - 8) / 12);
            double deviations = daily + 0.65 * slow.next() + 0.726 * fast.next();
            double log = 3.09 + (deviations < 0 ? 0.79 : 0.73) * deviations + 0.5 * Math.max(0, deviations - 1.28);
            return Math.max(0, StrictMath.expm1(log));
        };
    }

    /** A tariff with three rates, and slow noise. */
    private static DoubleSupplier energy(IntSupplier hourOfDay, RandomGenerator random) {
        Noise noise = new Noise(random, 24);
        return () -> {
            int hour = hourOfDay.getAsInt();
            double tariff = hour < 5 || hour >= 22 ? 74 : hour >= 9 && hour < 15 ? 188 : 126;
            return tariff * StrictMath.exp(0.12 * noise.next());
        };
    }
}
