package org.tickwatt.actors;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Stamps a participant's outgoing messages and gathers them by link until its next report. */
final class Outbox {
    private final Wiring wiring;
    private final int rank;
    private final Outlet[] outlets;
    private List<Batch> batches = new ArrayList<>();

    Outbox(Wiring wiring, Address self, List<Link<?>> links) {
        this.wiring = wiring;
        rank = wiring.ranks()[self.index];
        outlets = links.stream().map(link -> new Outlet(link, wiring.seed())).toArray(Outlet[]::new);
    }

    void send(Link<?> link, Object message, long now, long count) {
        Outlet outlet = outlets[wiring.outlets()[link.index]];
        long sentMicros = Stamp.micros(now);
        long delay = link.channel.delayMicros(sentMicros, outlet.random);
        boolean lost = delay == Channel.LOST;
        if (!lost && delay < outlet.minDelayMicros) {
            throw new IllegalStateException((delay < 0 ? "sent into the past" : "broke the least delay declared")
                    + " on " + link + ", with a delay of " + Time.seconds(delay) + " s");
        }
        Batch.Listed batch = outlet.batch;
        if (batch == null) {
            batch = new Batch.Listed(link, rank, outlet.lastSize);
            outlet.batch = batch;
            batches.add(batch);
        }
        batch.add(Stamp.after(now, lost ? outlet.minDelayMicros : delay), count, sentMicros, lost ? null : message);
    }

    void add(Batch.Regular batch) {
        batches.add(batch);
    }

    List<Batch> drain() {
        if (batches.isEmpty()) {
            return List.of();
        }
        List<Batch> full = batches;
        for (int i = 0; i < full.size(); i++) {
            if (full.get(i) instanceof Batch.Listed batch) {
                Outlet outlet = outlets[wiring.outlets()[batch.link.index]];
                outlet.lastSize = batch.size;
                outlet.batch = null;
            }
        }
        batches = new ArrayList<>(full.size());
        return full;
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
