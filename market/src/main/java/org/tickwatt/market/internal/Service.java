package org.tickwatt.market.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tickwatt.actors.Time;
import org.tickwatt.market.PriceSource;
import org.tickwatt.market.SignalSource;
import org.tickwatt.market.protocol.Block;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Product;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/**
 * Reserves that share a signal, a score and their rules: one product, or up and down.
 *
 * @param requirement empty for price takers
 * @param prices the regulation price or those for up and down, and the two for performance
 */
public record Service(
        List<Product> products,
        ServiceRules rules,
        Intervals blocks,
        Timeline<Optional<Position>> requirement,
        SignalSource signal,
        Map<PriceSeries, PriceSource> prices) {

    private enum ClearingType {
        PRICE_TAKER,
        AUCTION
    }

    /** Reads {@code clearing}. */
    public static Optional<Position> requirement(Settings clearing, List<Product> products) {
        if (clearing.choice("type", ClearingType.PRICE_TAKER) == ClearingType.PRICE_TAKER) {
            return Optional.empty();
        }
        double mw = clearing.number("requirement-mw", Range.NOT_NEGATIVE);
        String down = "down-requirement-mw";
        return Optional.of(Position.of(
                products,
                product -> product.direction() == Product.Direction.DOWN && clearing.has(down)
                        ? clearing.number(down, Range.NOT_NEGATIVE)
                        : mw));
    }

    public Block block(Product product, int index) {
        return new Block(product, index, blocks.startMicros(index), blocks.endMicros(index));
    }

    /** One for each of its products. */
    List<Block> blocks(int index) {
        return products.stream().map(product -> block(product, index)).toList();
    }

    /** Negative if that was before the run. */
    public long gateMicros(TimeGrid grid, int block) {
        return rules.gate().closesMicros(grid, blocks.startMicros(block));
    }

    /** The first block whose gate lies within the run. */
    public int firstOpenBlock(TimeGrid grid) {
        int block = 0;
        while (gateMicros(grid, block) < 0) {
            block++;
        }
        return block;
    }

    /** Whether its blocks are the run's own hours. */
    public boolean hasHourlyBlocks() {
        return rules.blockMicros() == Time.HOUR && blocks.endMicros(0) == Time.HOUR;
    }
}
