package org.tickwatt.market.internal;

import java.util.EnumMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.tickwatt.actors.Time;
import org.tickwatt.market.ReservePrices;
import org.tickwatt.market.protocol.Price;
import org.tickwatt.market.protocol.Product;

/** One service's recorded prices, at which the rest of the market supplies any amount. */
final class PriceBook {
    private final Iso iso;
    private final Service service;
    private final Map<PriceSeries, PriceTape> tapes = new EnumMap<>(PriceSeries.class);
    private final NavigableMap<Integer, ReservePrices> blocks = new TreeMap<>();

    PriceBook(Iso iso, Service service, long seed) {
        this.iso = iso;
        this.service = service;
        service.prices().forEach((series, source) -> tapes.put(series, new PriceTape(iso, series, source, seed)));
    }

    /** The mean over a block. */
    Price recorded(Product product, int block) {
        return OneReserve.price(blocks.computeIfAbsent(block, this::read), product);
    }

    private ReservePrices read(int block) {
        Intervals times = service.blocks();
        long from = times.startMicros(block);
        long until = Math.min(iso.dataMicros(), times.endMicros(block));
        long length = times.endMicros(block) - times.trueStartMicros(block);
        double hours = service.rules().pricePerBlock() ? (double) length / Time.HOUR : 1;
        return new ReservePrices(
                mean(PriceSeries.REGULATION, from, until) / hours,
                mean(PriceSeries.UP, from, until) / hours,
                mean(PriceSeries.DOWN, from, until) / hours,
                performanceUsdPerMw(from, until));
    }

    /** For a MW of band: the mileage ratio times the performance price, if the settlement pays that. */
    double performanceUsdPerMw(long fromMicros, long untilMicros) {
        if (!service.rules().pay().paysForPerformance()) {
            return 0;
        }
        long slotMicros = iso.grid().slotMicros();
        double sum = 0;
        for (long micros = fromMicros; micros < untilMicros; micros += slotMicros) {
            sum += mean(PriceSeries.MILEAGE_RATIO, micros, micros + slotMicros)
                    * mean(PriceSeries.PERFORMANCE, micros, micros + slotMicros);
        }
        return sum / iso.grid().slots(untilMicros - fromMicros);
    }

    /** Zero for a series that the service does not have. */
    double mean(PriceSeries series, long fromMicros, long untilMicros) {
        PriceTape tape = tapes.get(series);
        return tape == null ? 0 : tape.mean(fromMicros, untilMicros);
    }

    void forgetBefore(long micros) {
        blocks.headMap(service.blocks().at(micros)).clear();
        tapes.values().forEach(tape -> tape.forgetBefore(micros));
    }
}
