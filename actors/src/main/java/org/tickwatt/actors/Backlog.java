package org.tickwatt.actors;

import java.util.ArrayList;
import java.util.List;

/** Messages whose order among themselves does not matter. They are taken a batch at a time, not merged. */
final class Backlog {
    private final List<Batch> batches = new ArrayList<>();
    private final Desk desk;
    private long earliest = Stamp.NEVER;

    Backlog(Desk desk) {
        this.desk = desk;
    }

    void add(Batch batch) {
        batches.add(batch);
        earliest = Math.min(earliest, batch.due);
    }

    long earliest() {
        return earliest;
    }

    /** Hands over each message that comes before both the event and the bound. */
    void drain(Event next, long bound) {
        if (earliest > next.due || earliest >= bound) {
            return;
        }
        earliest = Stamp.NEVER;
        int kept = 0;
        for (int i = 0; i < batches.size(); i++) {
            Batch batch = batches.get(i);
            if (desk.gather(batch, next, bound)) {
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
