package org.tickwatt.actors;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Messages whose order among themselves does not matter. They are taken a batch at a time, not merged. */
final class Backlog {
    private final List<Event.Batch> batches = new ArrayList<>();
    private long earliest = Stamp.NEVER;

    void add(Event.Batch batch) {
        batches.add(batch);
        earliest = Math.min(earliest, batch.due);
    }

    long earliest() {
        return earliest;
    }

    /** Hands over each message that comes before both the event and the bound, as its batch's next. */
    void drain(Event next, long bound, Consumer<Event.Batch> handler) {
        if (earliest > next.due || earliest >= bound) {
            return;
        }
        earliest = Stamp.NEVER;
        int kept = 0;
        for (int i = 0; i < batches.size(); i++) {
            Event.Batch batch = batches.get(i);
            boolean more = true;
            while (more && batch.due < bound && batch.precedes(next)) {
                handler.accept(batch);
                more = batch.advance();
            }
            if (more) {
                batches.set(kept++, batch);
                earliest = Math.min(earliest, batch.due);
            }
        }
        batches.subList(kept, batches.size()).clear();
    }

    void clear() {
        batches.clear();
        earliest = Stamp.NEVER;
    }
}
