package org.tickwatt.plant.internal;

import java.util.function.BiConsumer;
import org.tickwatt.actors.Context;
import org.tickwatt.actors.Link;
import org.tickwatt.market.protocol.Dispatch;
import org.tickwatt.plant.Telemetry;

/** Where a plant's request comes from: the market's orders or an aggregator's commands, with or without a follower between. */
public interface RequestSource {
    /** The plant that it serves. */
    interface Served {
        /** Runs up to now on what has held so far. A source calls this before it changes its request. */
        void catchUp(Context context);

        /** In {@code onStart}: catches up before each message of a link is handled. */
        default <M> void hear(Context context, Link<M> link, BiConsumer<Context, ? super M> handler) {
            context.listen(link, (c, message) -> {
                catchUp(c);
                handler.accept(c, message);
            });
        }

        /** As of the last catching up, without noise. */
        Telemetry measure();
    }

    /** Listens to its links. */
    void onStart(Context context, Served plant);

    /** What the plant is told to take now, against which it is metered. */
    double orderedMw();

    /** What the plant asks of its battery under that order. */
    default double targetMw(double orderedMw) {
        return orderedMw;
    }

    /** The part of the order that does not flow and is not settled, if limits cut so much from the target. */
    default double cutMw(double byLimitsMw) {
        return byLimitsMw;
    }

    /** The part of the order that is bought. */
    double purchaseMw();

    /** The part of the order that is sold, or shed in a load. */
    double outflowMw();

    /** The signal that it holds. */
    Dispatch signal();

    /** At the end of each of the ISO's steps. */
    void endStep(long nowMicros);

    /** At the start of each slot but the first, after {@link #endStep}. */
    default void beginSlot(long nowMicros) {}

    /** Frees what it holds, however the run ends. */
    default void close() {}
}
