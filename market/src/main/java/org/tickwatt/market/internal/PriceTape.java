package org.tickwatt.market.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.tickwatt.actors.RandomStream;
import org.tickwatt.actors.Time;
import org.tickwatt.inputs.internal.Restep;
import org.tickwatt.market.PriceSource;

/** One series of recorded prices near the present, drawn slot by slot from its source. */
final class PriceTape {
    private final Iso iso;
    private final long slotMicros;
    private final PriceSeries series;
    private final PriceSource source;
    private final long seed;
    private final List<Double> values = new ArrayList<>();
    private @Nullable DoubleSupplier opened;
    private long first;

    PriceTape(Iso iso, PriceSeries series, PriceSource source, long seed) {
        this.iso = iso;
        this.series = series;
        this.source = source;
        this.seed = seed;
        slotMicros = iso.grid().slotMicros();
    }

    double at(long micros) {
        while (first + values.size() <= micros / slotMicros) {
            values.add(next());
        }
        return values.get((int) (micros / slotMicros - first));
    }

    double mean(long fromMicros, long untilMicros) {
        double start = at(fromMicros);
        // Summed as differences, so that equal values give that very value.
        double excess = 0;
        for (long micros = fromMicros + slotMicros; micros < untilMicros; micros += slotMicros) {
            excess += at(micros) - start;
        }
        return start + excess / iso.grid().slots(untilMicros - fromMicros);
    }

    /** Opens the source at its first use, so that its failure is reported as the market's. */
    private double next() {
        if (opened == null) {
            opened = Restep.of(
                    source.open(iso.start(), RandomStream.of(seed, "price", series.name())),
                    Time.micros(source.heldFor()),
                    slotMicros);
        }
        double value = opened.getAsDouble();
        if (!Double.isFinite(value)) {
            long hour = (first + values.size()) * slotMicros / Time.HOUR;
            throw new IllegalStateException(
                    "the " + series.key.replace('-', ' ') + " of hour " + hour + " is " + value);
        }
        return value;
    }

    void forgetBefore(long micros) {
        int count = (int) Math.max(0, Math.min(values.size(), micros / slotMicros - first));
        values.subList(0, count).clear();
        first += count;
    }
}
