package org.tickwatt.actors;

/** Messages whose order among themselves does not matter. They are taken a batch at a time, not merged. */
final class Backlog {
    private final Chain batches = new Chain();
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
        Batch batch = batches.take();
        while (batch != null) {
            Batch following = batch.unlink();
            if (desk.gather(batch, next, bound)) {
                add(batch);
            }
            batch = following;
        }
    }

    void clear() {
        batches.take();
        earliest = Stamp.NEVER;
    }
}
