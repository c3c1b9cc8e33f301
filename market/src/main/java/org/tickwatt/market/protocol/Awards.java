package org.tickwatt.market.protocol;

import java.util.ArrayList;
import java.util.List;
import org.tickwatt.market.Award;

/** What a member won at one gate. */
public record Awards(List<Won> blocks) {
    /** Before any gate. */
    public static final Awards NONE = new Awards(List.of());

    /** Copies the list. */
    public Awards {
        blocks = List.copyOf(blocks);
    }

    /** One block's award. A disqualified member that has one all the same is being tested, and is not paid. */
    public record Won(Block block, double mw, Award.Basis basis) {}

    /** These and the next message's, without the blocks that have ended by now. */
    public Awards and(Awards next, long nowMicros) {
        List<Won> all = new ArrayList<>(blocks);
        all.addAll(next.blocks);
        all.removeIf(won -> won.block().endMicros() <= nowMicros);
        return new Awards(all);
    }

    /** What is to be held at this time. */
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
