package org.tickwatt.market.internal.sources;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import org.tickwatt.inputs.internal.Quantity;
import org.tickwatt.inputs.internal.Series;
import org.tickwatt.inputs.internal.SeriesReader;
import org.tickwatt.market.Coverage;
import org.tickwatt.market.SignalSource;
import org.tickwatt.settings.Settings;

/** A series from files, played once or repeated. */
record Recorded(Series series, boolean repeat) {
    static Recorded read(Settings settings, Quantity quantity, Duration step) {
        Series whole = SeriesReader.read(settings, quantity, step);
        long skipped = hours(settings, "skip", 0);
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

    DoubleSupplier open(Instant start) {
        long skipped = series.start()
                .map(first -> Duration.between(first, start).toHours())
                .orElse(0L);
        return series.from(skipped * series.perHour());
    }

    SignalSource asSignal(DoubleUnaryOperator toDischarge) {
        return new SteppedSignal.Held(step(), coverage(), (start, random) -> {
            DoubleSupplier values = open(start);
            return () -> toDischarge.applyAsDouble(values.getAsDouble());
        });
    }
}
