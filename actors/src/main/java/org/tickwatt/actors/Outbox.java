package org.tickwatt.actors;

import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Stamps a participant's outgoing messages and gathers them by link until its next report. */
final class Outbox {
    private final int rank;
    private final Outlet[] outlets;
    private final Chain batches = new Chain();

    Outbox(Wiring wiring, Address self, List<Link<?>> links) {
        rank = wiring.ranks()[self.index];
        outlets = links.stream().map(link -> new Outlet(link, wiring.seed())).toArray(Outlet[]::new);
    }

    void send(Link<?> link, Object message, long now, long count) {
        send(link, message, now, count, Stamp.micros(now), 0);
    }

    /** For a relay too: the message was first sent earlier, may be held for a while, and is null if it is lost. */
    void send(Link<?> link, @Nullable Object message, long now, long count, long sentMicros, long heldMicros) {
        Outlet outlet = outlets[link.outlet];
        long delay = link.channel.delayMicros(sentMicros, outlet.random);
        boolean lost = delay == Channel.LOST || message == null;
        if (!lost && delay < outlet.minDelayMicros) {
            throw new IllegalStateException((delay < 0 ? "sent into the past" : "broke the least delay declared")
                    + " on " + link + ", with a delay of " + Time.seconds(delay) + " s");
        }
        long due = Stamp.after(now, lost ? outlet.minDelayMicros : Math.addExact(delay, heldMicros));
        Object carried = lost ? null : message;
        if (outlet.batch == null) {
            outlet.batch = new Batch.Listed(link, rank, outlet.lastSize, due, count, sentMicros, carried);
            batches.add(outlet.batch);
        } else {
            outlet.batch.add(due, count, sentMicros, carried);
        }
    }

    void add(Batch.Regular batch) {
        batches.add(batch);
    }

    /** The first of a chain. */
    @Nullable
    Batch drain() {
        for (Batch batch = batches.first(); batch != null; batch = batch.behind) {
            if (batch instanceof Batch.Listed) {
                Outlet outlet = outlets[batch.link.outlet];
                outlet.lastSize = batch.size;
                outlet.batch = null;
            }
        }
        return batches.take();
    }

    private static final class Outlet {
        final RandomGenerator random;
        final long minDelayMicros;
        int lastSize = 1;
        Batch.@Nullable Listed batch;

        Outlet(Link<?> link, long seed) {
            random = RandomStream.of(
                    seed,
                    "link",
                    link.name(),
                    link.sender().name(),
                    link.receiver().name());
            minDelayMicros = link.channel.minDelayMicros();
        }
    }
}
