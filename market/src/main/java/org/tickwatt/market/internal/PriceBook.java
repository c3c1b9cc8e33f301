package org.tickwatt.market.internal;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.tickwatt.actors.RandomStream;
import org.tickwatt.actors.Time;
import org.tickwatt.inputs.internal.Restep;
import org.tickwatt.market.PriceSource;
import org.tickwatt.market.ReservePrices;

/** The recorded prices near the present, drawn from their sources in order. */
final class PriceBook {
    private final Iso iso;
    private final TimeGrid grid;
    private final Map<Product, Tape> tapes = new EnumMap<>(Product.class);
    private final NavigableMap<Integer, ReservePrices> blocks = new TreeMap<>();

    PriceBook(Iso iso, long seed) {
        this.iso = iso;
        grid = iso.grid();
        iso.prices().forEach((product, source) -> tapes.put(product, new Tape(product, source, seed)));
    }

    double energyUsdPerMwh(int period) {
        return mean(Product.ENERGY, period * grid.periodMicros(), (period + 1L) * grid.periodMicros());
    }

    /** Means over the block, for each MW and hour. */
    ReservePrices reserve(int block) {
        return blocks.computeIfAbsent(block, this::read);
    }

    private ReservePrices read(int block) {
        long from = grid.blocks().startMicros(block);
        long until = Math.min(iso.dataMicros(), grid.blocks().endMicros(block));
        long length = grid.blocks().endMicros(block) - grid.blocks().trueStartMicros(block);
        double hours = iso.rules().pricePerBlock() ? (double) length / Time.HOUR : 1;
        boolean whole = tapes.containsKey(Product.REGULATION);
        double band = whole ? mean(Product.REGULATION, from, until) / hours : 0;
        double up = whole ? 0 : mean(Product.UP, from, until) / hours;
        double down = whole ? 0 : mean(Product.DOWN, from, until) / hours;
        double performance = performanceUsdPerMw(from, until);
        return iso.rules().symmetric()
                ? new ReservePrices(band + up + down, 0, 0, performance)
                : new ReservePrices(0, up + band / 2, down + band / 2, performance);
    }

    /** The mileage ratio times the performance price, if the settlement pays that. */
    double performanceUsdPerMw(long fromMicros, long untilMicros) {
        double sum = 0;
        for (long micros = fromMicros;
                iso.rules().pay().paysForPerformance() && micros < untilMicros;
                micros += grid.slotMicros()) {
            sum += tape(Product.MILEAGE_RATIO).at(micros)
                    * tape(Product.PERFORMANCE).at(micros);
        }
        return sum / slots(fromMicros, untilMicros);
    }

    double mean(Product product, long fromMicros, long untilMicros) {
        Tape tape = tape(product);
        double first = tape.at(fromMicros);
        // Summed as differences, so that equal values give that very value.
        double excess = 0;
        for (long micros = fromMicros + grid.slotMicros(); micros < untilMicros; micros += grid.slotMicros()) {
            excess += tape.at(micros) - first;
        }
        return first + excess / slots(fromMicros, untilMicros);
    }

    private int slots(long fromMicros, long untilMicros) {
        return (int) ((untilMicros - fromMicros) / grid.slotMicros());
    }

    private Tape tape(Product product) {
        return Objects.requireNonNull(tapes.get(product));
    }

    void forgetBefore(long micros) {
        blocks.headMap(grid.blocks().at(micros)).clear();
        tapes.values().forEach(tape -> tape.forgetBefore(micros));
    }

    /** One series, slot by slot. */
    private final class Tape {
        private final Product product;
        private final PriceSource source;
        private final long seed;
        private final List<Double> values = new ArrayList<>();
        private @Nullable DoubleSupplier opened;
        private long first;

        Tape(Product product, PriceSource source, long seed) {
            this.product = product;
            this.source = source;
            this.seed = seed;
        }

        double at(long micros) {
            while (first + values.size() <= micros / grid.slotMicros()) {
                values.add(next());
            }
            return values.get((int) (micros / grid.slotMicros() - first));
        }

        /** Opens the source at its first use, so that its failure is reported as the market's. */
        private double next() {
            if (opened == null) {
                opened = Restep.of(
                        source.open(iso.start(), RandomStream.of(seed, "price", product.name())),
                        Time.micros(source.heldFor()),
                        grid.slotMicros());
            }
            double value = opened.getAsDouble();
            if (!Double.isFinite(value)) {
                long hour = (first + values.size()) * grid.slotMicros() / Time.HOUR;
                throw new IllegalStateException(
                        "the " + product.key.replace('-', ' ') + " of hour " + hour + " is " + value);
            }
            return value;
        }

        void forgetBefore(long micros) {
            int count = (int) Math.max(0, Math.min(values.size(), micros / grid.slotMicros() - first));
            values.subList(0, count).clear();
            first += count;
        }
    }
}
