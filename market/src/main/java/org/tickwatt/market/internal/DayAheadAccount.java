package org.tickwatt.market.internal;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.market.protocol.Block;
import org.tickwatt.market.protocol.MarketDesign;
import org.tickwatt.market.protocol.Trade;

/** One resource's day-ahead positions, asked for and booked, by the index of their periods. */
final class DayAheadAccount {
    private record Asked(double mw, long sentMicros) {}

    private final String resource;
    private final MarketDesign market;
    private final NavigableMap<Integer, Asked> asked = new TreeMap<>();
    private final NavigableMap<Integer, Double> bookedMw = new TreeMap<>();

    DayAheadAccount(String resource, MarketDesign market) {
        this.resource = resource;
        this.market = market;
    }

    void receive(List<Trade> trades, long sentMicros) {
        for (Trade trade : trades) {
            if (market.dayAhead().filter(trade.block().product()::equals).isEmpty()) {
                throw new IllegalStateException(resource + " traded "
                        + trade.block().product().name() + ", which is no day-ahead product of this market");
            }
            if (trade.mw() < 0 && !market.sells()) {
                throw new IllegalStateException(resource + " sold " + Places.number(-trade.mw())
                        + " MW a day ahead, but energy can only be bought here; set iso.energy.sell = true");
            }
            asked.merge(
                    trade.block().index(),
                    new Asked(trade.mw(), sentMicros),
                    (old, fresh) -> fresh.sentMicros >= old.sentMicros ? fresh : old);
        }
    }

    /** At their gate. A period that nothing has come for has no position. */
    List<Trade> book(List<Block> blocks) {
        List<Trade> booked = blocks.stream()
                .map(block -> new Trade(
                        block,
                        asked.getOrDefault(block.index(), new Asked(0, 0)).mw()))
                .toList();
        booked.forEach(trade -> bookedMw.put(trade.block().index(), trade.mw()));
        asked.headMap(bookedMw.lastKey(), true).clear();
        return booked;
    }

    /** Periods are settled in their order, so it forgets the earlier ones. */
    double settleMw(Block block) {
        bookedMw.headMap(block.index()).clear();
        return bookedMw.getOrDefault(block.index(), 0.0);
    }
}
