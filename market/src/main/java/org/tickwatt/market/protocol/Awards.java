package org.tickwatt.market.protocol;

import java.util.ArrayList;
import java.util.List;
import org.tickwatt.market.Award;

/**
 * What a member won at one gate.
 *
 * @param trades its day-ahead positions, if that was the gate
 */
public record Awards(List<Won> blocks, List<Trade> trades) {
    /** Before any gate. */
    public static final Awards NONE = new Awards(List.of(), List.of());

    /** Copies the lists. */
    public Awards {
        blocks = List.copyOf(blocks);
        trades = List.copyOf(trades);
    }

    /** One block's award. A disqualified member that has one all the same is being tested, and is not paid. */
    public record Won(Block block, double mw, Award.Basis basis) {}

    /** These and the next message's, without the blocks that have ended by now. */
    public Awards and(Awards next, long nowMicros) {
        List<Won> all = new ArrayList<>(blocks);
        all.addAll(next.blocks);
        all.removeIf(won -> won.block().endMicros() <= nowMicros);
        List<Trade> traded = new ArrayList<>(trades);
        traded.addAll(next.trades);
        traded.removeIf(trade -> trade.block().endMicros() <= nowMicros);
        return new Awards(all, traded);
    }

    /** The day-ahead position at this time, positive to buy. */
    public double dayAheadMw(long micros) {
        return trades.stream()
                .filter(trade -> trade.block().contains(micros))
                .mapToDouble(Trade::mw)
                .findAny()
                .orElse(0);
    }

    /** The reserves that are to be held at this time. */
    public Position at(long micros) {
        Position held = Position.NONE;
        for (Won won : blocks) {
            if (won.block().contains(micros)) {
                held = held.with(won.block().product(), won.mw());
            }
        }
        return held;
    }
}
