package org.tickwatt.market.internal;

import java.util.Optional;
import org.tickwatt.market.Flows;

/** Facts about a plant, on a link without delay or loss: they are no messages in the study. */
public sealed interface Registry {
    /** Sent at the end of its last hour. */
    record Retirement() implements Registry {}

    /**
     * The revenue meter's register for one slot. Bills rest on it, so a lost reading costs score, but no energy.
     *
     * @param flows with the base point's purchase and sale as they flowed
     * @param netMwh all that the meter saw, the load too
     * @param baselineMw the mean net purchase that was ordered
     * @param room empty for a resource that reports none
     */
    record Metered(long startMicros, Flows flows, double netMwh, double baselineMw, Optional<Room> room)
            implements Registry {}

    /** The energy that it could give and take at the slot's start, the power that its base point left, and for how much of the slot it was on line. */
    record Room(double upMwh, double downMwh, double upMw, double downMw, double onlineShare) {}
}
