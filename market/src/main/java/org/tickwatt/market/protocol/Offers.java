package org.tickwatt.market.protocol;

import java.util.List;
import org.tickwatt.market.Offer;

/**
 * A member's offers. Until a block's gate closes, a later message replaces what an earlier one offered in its service.
 *
 * @param trades the positions that it takes in periods of {@link Bulletin#openDayAhead}
 */
public record Offers(List<Curve> curves, List<Trade> trades) {
    /** Copies the lists. */
    public Offers {
        curves = List.copyOf(curves);
        trades = List.copyOf(trades);
    }

    /** Of reserves alone. */
    public Offers(List<Curve> curves) {
        this(curves, List.of());
    }

    /** The supply curve for one of {@link Bulletin#open}. */
    public record Curve(Block block, List<Offer.Step> steps) {
        /** Copies the steps. */
        public Curve {
            steps = List.copyOf(steps);
        }
    }

    /** The same power at the same price in each block. */
    public static Offers of(List<Block> blocks, double mw, double usdPerMw) {
        List<Offer.Step> steps = List.of(new Offer.Step(mw, usdPerMw));
        return new Offers(blocks.stream().map(block -> new Curve(block, steps)).toList());
    }
}
