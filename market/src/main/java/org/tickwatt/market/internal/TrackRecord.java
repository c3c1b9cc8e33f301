package org.tickwatt.market.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.OptionalDouble;
import org.tickwatt.market.protocol.Block;
import org.tickwatt.market.protocol.PastAward;

/** One member's awards and scores in one service, as its bulletins tell them. */
final class TrackRecord {
    private static final class Entry {
        PastAward told;
        double scoreSum;
        int scoredSteps;

        Entry(PastAward told) {
            this.told = told;
        }
    }

    /** In the order of their gates. */
    private final Deque<Entry> entries = new ArrayDeque<>();

    void cleared(Block block, double usdPerMwh, double offeredMw, double awardMw) {
        entries.add(new Entry(new PastAward(block, usdPerMwh, offeredMw, awardMw, OptionalDouble.empty())));
    }

    /** Counts so many steps of the service's block of this index. */
    void scored(int block, double score, int steps) {
        for (Entry entry : entries) {
            PastAward old = entry.told;
            if (old.block().index() == block && old.awardMw() > 0) {
                entry.scoreSum += score * steps;
                entry.scoredSteps += steps;
                OptionalDouble mean = OptionalDouble.of(entry.scoreSum / entry.scoredSteps);
                entry.told = new PastAward(old.block(), old.usdPerMwh(), old.offeredMw(), old.awardMw(), mean);
            }
        }
    }

    /** Adds the blocks that ended a day ago or later, and forgets the others. */
    void tell(long nowMicros, List<PastAward> into) {
        while (!entries.isEmpty() && entries.getFirst().told.block().endMicros() < nowMicros - TimeGrid.DAY) {
            entries.removeFirst();
        }
        entries.forEach(entry -> into.add(entry.told));
    }
}
