package org.tickwatt.market.internal;

import java.util.List;
import java.util.OptionalDouble;
import org.tickwatt.actors.RandomStream;
import org.tickwatt.actors.Time;
import org.tickwatt.market.PriceSource;
import org.tickwatt.market.protocol.Block;
import org.tickwatt.market.protocol.Product;

/** A user's own forecast of some products' prices. It is averaged as the market's prices are, and draws on other streams. */
public final class OwnPrices {
    /**
     * A product's price is the sum of its parts.
     *
     * @param key its name in {@code forecast.price}
     * @param share what the product is paid of the source's value
     * @param untilMicros where the source's data end
     */
    public record Part(String key, Product product, double share, PriceSource source, long untilMicros) {}

    private record Opened(Part part, PriceTape tape) {}

    private final Iso iso;
    private final List<Opened> parts;

    public OwnPrices(Iso iso, List<Part> parts, long seed) {
        this.iso = iso;
        this.parts = parts.stream()
                .map(part -> new Opened(
                        part,
                        new PriceTape(
                                iso,
                                part.product().direction() == Product.Direction.ENERGY
                                        ? PriceSeries.ENERGY
                                        : PriceSeries.REGULATION,
                                part.source(),
                                RandomStream.of(seed, "forecast", part.key()).nextLong())))
                .toList();
    }

    /** For each MW and hour. Empty for a product that it does not forecast, and beyond its data. */
    public OptionalDouble usdPerMwh(Block block) {
        OptionalDouble sum = OptionalDouble.empty();
        for (Opened opened : parts) {
            Part part = opened.part();
            if (!part.product().equals(block.product())) {
                continue;
            }
            if (block.startMicros() >= part.untilMicros()) {
                return OptionalDouble.empty();
            }
            double mean = opened.tape().mean(block.startMicros(), Math.min(block.endMicros(), part.untilMicros()));
            sum = OptionalDouble.of(sum.orElse(0) + part.share() * mean / hoursPaidFor(block));
        }
        return sum;
    }

    private double hoursPaidFor(Block block) {
        if (block.product().direction() == Product.Direction.ENERGY) {
            return 1;
        }
        Service service = iso.service(block.product());
        long micros = block.endMicros() - service.blocks().trueStartMicros(block.index());
        return service.rules().pricePerBlock() ? (double) micros / Time.HOUR : 1;
    }

    /** Keeps what the blocks that run at this time need. */
    public void forgetBefore(long micros) {
        parts.forEach(opened -> opened.tape().forgetBefore(micros - 2 * TimeGrid.DAY));
    }
}
