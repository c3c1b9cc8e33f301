package org.tickwatt.actors;

import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Carries records from the clock to the caller's thread. The queue is short, so a slow disk holds the run back. */
final class Output {
    private static final long MAX_SLEEP_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    private sealed interface Item {}

    private record Records(List<Object> values, long micros) implements Item {}

    private record End(long grants, @Nullable SimulationException failure) implements Item {}

    final Watchdog watchdog;
    private final BlockingQueue<Item> queue = new ArrayBlockingQueue<>(4);
    private volatile boolean closed;

    Output(Watchdog watchdog) {
        this.watchdog = watchdog;
    }

    void release(List<Object> values, long micros) throws InterruptedException {
        put(new Records(values, micros));
    }

    void finish(long grants, @Nullable SimulationException failure) throws InterruptedException {
        put(new End(grants, failure));
    }

    private void put(Item item) throws InterruptedException {
        if (!closed) {
            queue.put(item);
        }
    }

    /** Frees a clock that is waiting for room. */
    void close() {
        closed = true;
        queue.clear();
    }

    /** Feeds the observer until the run ends, and returns the number of grants. */
    long deliver(Observer observer, BooleanSupplier actorsDied) {
        long micros = 0;
        try {
            while (true) {
                Item item = queue.poll(Math.min(MAX_SLEEP_NANOS, watchdog.intervalNanos()), TimeUnit.NANOSECONDS);
                if (item instanceof Records records) {
                    records.values().forEach(observer::onRecord);
                    micros = records.micros();
                    observer.onProgress(micros);
                } else if (item instanceof End end) {
                    if (end.failure() != null) {
                        throw end.failure();
                    }
                    return end.grants();
                } else if (actorsDied.getAsBoolean()) {
                    throw new SimulationException(
                            "the actors stopped at " + Time.describe(micros) + ", most likely out of memory", null);
                }
                watchdog.look();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new SimulationException("the run was interrupted at " + Time.describe(micros), e);
        }
    }
}
