package org.tickwatt.market.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tickwatt.actors.Time;
import org.tickwatt.market.PriceSource;
import org.tickwatt.market.SignalSource;
import org.tickwatt.market.protocol.Block;
import org.tickwatt.market.protocol.ClearingSource;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Product;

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
        Timeline<ClearingSource> clearing,
        SignalSource signal,
        Map<PriceSeries, PriceSource> prices) {

    public Block block(Product product, int index) {
        return new Block(product, index, blocks.startMicros(index), blocks.endMicros(index));
    }

    /** One for each of its products. */
    List<Block> blocks(int index) {
        Block[] all = new Block[products.size()];
        for (int i = 0; i < all.length; i++) {
            all[i] = block(products.get(i), index);
        }
        return List.of(all);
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
