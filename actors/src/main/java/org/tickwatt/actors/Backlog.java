package org.tickwatt.actors;

import java.util.Arrays;

/** Messages whose order among themselves does not matter. They are taken a batch at a time, oldest first, not merged. */
final class Backlog {
    private final Desk desk;
    private Batch[] batches = {};
    private int size;
    private long earliest = Stamp.NEVER;

    Backlog(Desk desk) {
        this.desk = desk;
    }

    void add(Batch batch) {
        if (size == batches.length) {
            batches = Arrays.copyOf(batches, 2 * size + 1);
        }
        batches[size++] = batch;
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
        for (int i = 0; i < size; i++) {
            Batch batch = batches[i];
            if (batch.due > next.due || batch.due >= bound || desk.gather(batch, next, bound)) {
                earliest = Math.min(earliest, batch.due);
                batches[kept++] = batch;
            }
        }
        Arrays.fill(batches, kept, size, null);
        size = kept;
    }

    void clear() {
        batches = new Batch[0];
        size = 0;
        earliest = Stamp.NEVER;
    }
}
