package org.tickwatt.market.internal;

import org.tickwatt.market.Flows;
import org.tickwatt.market.protocol.Headroom;

/** Facts about a plant, on a link without delay or loss: they are no messages in the study. */
public sealed interface Registry {
    /** Sent at the end of its last hour. */
    record Retirement() implements Registry {}

    /** What a slot cost an agent beside its energy, such as in fuel. */
    record Spent(long startMicros, double usd) implements Registry {}

    /**
     * The revenue meter's register for one slot. Bills rest on it, so a lost reading costs score, but no energy.
     *
     * @param flows with the base point's purchase and sale as they flowed
     * @param netMwh all that the meter saw, the load too
     * @param baselineMw the mean net purchase that was ordered
     * @param room at the slot's start
     */
    record Metered(long startMicros, Flows flows, double netMwh, double baselineMw, Headroom room, double onlineShare)
            implements Registry {}
}
