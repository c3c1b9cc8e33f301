package org.tickwatt.market.internal.sources;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.tickwatt.data.internal.Quantity;
import org.tickwatt.data.internal.Series;
import org.tickwatt.data.internal.SeriesReader;
import org.tickwatt.market.Coverage;
import org.tickwatt.market.SignalGenerator;
import org.tickwatt.market.SignalSource;
import org.tickwatt.settings.Settings;

/** A series from files, played once or repeated. */
record Recorded(Series series, boolean repeat) {
    static Recorded read(Settings settings, Quantity quantity) {
        return new Recorded(SeriesReader.read(settings, quantity), settings.flag("repeat", false));
    }

    Coverage coverage() {
        long hours = series.size() / series.perHour();
        return series.start()
                .<Coverage>map(first -> new Coverage.Dated(
                        series.name(), first, repeat ? Optional.empty() : Optional.of(first.plusSeconds(3600 * hours))))
                .orElse(repeat ? Coverage.ENDLESS : new Coverage.Undated(series.name(), hours));
    }

    DoubleSupplier open(Instant start) {
        long skipped = series.start()
                .map(first -> Duration.between(first, start).toHours())
                .orElse(0L);
        return series.from(skipped * series.perHour());
    }

    SignalSource asSignal(DoubleUnaryOperator toDischarge) {
        return new SignalSource() {
            @Override
            public SignalGenerator open(Instant start, RandomGenerator random) {
                DoubleSupplier values = Recorded.this.open(start);
                return () -> toDischarge.applyAsDouble(values.getAsDouble());
            }

            @Override
            public Coverage coverage() {
                return Recorded.this.coverage();
            }
        };
    }
}
