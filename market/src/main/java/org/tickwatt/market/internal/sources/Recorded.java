package org.tickwatt.market.internal.sources;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.tickwatt.inputs.internal.MarketBlock;
import org.tickwatt.inputs.internal.Quantity;
import org.tickwatt.inputs.internal.Series;
import org.tickwatt.inputs.internal.SeriesReader;
import org.tickwatt.inputs.internal.grid.Gap;
import org.tickwatt.market.Coverage;
import org.tickwatt.market.PriceSource;
import org.tickwatt.market.SignalGenerator;
import org.tickwatt.market.SignalSource;
import org.tickwatt.market.internal.Gapped;
import org.tickwatt.settings.Settings;

/** A series from files, played once or repeated. */
record Recorded(Series series, boolean repeat) {
    static Recorded read(Settings settings, Quantity quantity, Duration step) {
        return read(settings, quantity, step, MarketBlock.HOURLY);
    }

    static Recorded read(Settings settings, Quantity quantity, Duration step, MarketBlock block) {
        Series whole = SeriesReader.read(settings, quantity, step, block);
        // The hours to skip count from the first row, even if that is blank.
        long skipped = Math.max(0, hours(settings, "skip", 0) - whole.blankHours());
        long kept = hours(settings, "take", Integer.MAX_VALUE);
        if (skipped * whole.perHour() >= whole.size() || kept == 0) {
            throw settings.error(kept == 0 ? "take" : "skip", "leaves nothing of " + whole.name() + ".");
        }
        Series part = whole.part(skipped, kept);
        if (part.size() < whole.size()) {
            settings.note("used: " + part.size() / part.perHour() + " h, after the first " + skipped + " h");
        }
        return new Recorded(part, settings.flag("repeat", false));
    }

    private static long hours(Settings settings, String key, long fallback) {
        if (!settings.has(key)) {
            return fallback;
        }
        Duration span = settings.duration(key);
        if (!span.equals(Duration.ofHours(span.toHours()))) {
            throw settings.error(key, "must be a whole number of hours.");
        }
        return span.toHours();
    }

    Coverage coverage() {
        long hours = series.size() / series.perHour();
        return series.start()
                .<Coverage>map(first -> new Coverage.Dated(
                        series.name(), first, repeat ? Optional.empty() : Optional.of(first.plusSeconds(3600 * hours))))
                .orElse(repeat ? Coverage.ENDLESS : new Coverage.Undated(series.name(), hours));
    }

    Duration step() {
        return Duration.ofHours(1).dividedBy(series.perHour());
    }

    private long index(Instant start) {
        return series.start()
                        .map(first -> Duration.between(first, start).toHours())
                        .orElse(0L)
                * series.perHour();
    }

    private Optional<Gapped.Gap> firstGap(Instant start) {
        return (repeat ? series.gapAfter(index(start)) : series.gapFrom(index(start)))
                .map(hole -> new Gapped.Gap(hole.distance() / series.perHour(), hole.complaint()));
    }

    SignalSource asSignal(DoubleUnaryOperator toDischarge) {
        class Signal extends Source implements SignalSource {
            @Override
            public Duration heldFor() {
                return step();
            }

            @Override
            public SignalGenerator open(Instant start, RandomGenerator random) {
                DoubleSupplier values = series.from(index(start));
                return () -> toDischarge.applyAsDouble(values.getAsDouble());
            }
        }
        return new Signal();
    }

    PriceSource asPrice() {
        class Price extends Source implements PriceSource {
            @Override
            public Duration heldFor() {
                return step();
            }

            @Override
            public DoubleSupplier open(Instant start, RandomGenerator random) {
                return series.from(index(start));
            }
        }
        return new Price();
    }

    /** What signals and prices share. */
    private class Source implements Gapped {
        @Override
        public Coverage coverage() {
            return Recorded.this.coverage();
        }

        @Override
        public Optional<Gap> firstGap(Instant start) {
            return Recorded.this.firstGap(start);
        }
    }
}
