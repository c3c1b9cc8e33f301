package org.tickwatt.actors;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Carries records from the clock to the caller's thread. The caller collects them every few milliseconds, which saves
 * the clock from waking it; the clock waits if too many pile up, so a slow disk holds the run back.
 */
final class Output {
    private static final long COLLECT_NANOS = TimeUnit.MILLISECONDS.toNanos(20);
    private static final int MAX_PENDING = 50_000;

    final Watchdog watchdog;

    private final @Nullable Class<?> urgent;
    private boolean hurried;
    private List<Object> pending = new ArrayList<>();
    private long micros;
    private boolean finished;
    private boolean closed;
    private long grants;
    private @Nullable SimulationException failure;

    Output(Watchdog watchdog, @Nullable Class<?> urgent) {
        this.urgent = urgent;
        this.watchdog = watchdog;
    }

    synchronized void release(List<Object> values, long untilMicros) throws InterruptedException {
        while (pending.size() > MAX_PENDING && !closed) {
            notifyAll();
            wait();
        }
        if (!closed) {
            pending.addAll(values);
            micros = untilMicros;
        }
        if (urgent != null && values.stream().anyMatch(urgent::isInstance)) {
            hurried = true;
            notifyAll();
        }
    }

    synchronized void finish(long grantsSent, @Nullable SimulationException cause) {
        finished = true;
        grants = grantsSent;
        failure = cause;
        notifyAll();
    }

    /** Frees a clock that is waiting for room. */
    synchronized void close() {
        closed = true;
        notifyAll();
    }

    /** Feeds the observer until the run ends, and returns the number of grants. */
    long deliver(Observer observer, Supplier<@Nullable Throwable> fatal) {
        try {
            while (!handOver(observer)) {
                Throwable error = fatal.get();
                if (error != null) {
                    throw new SimulationException(
                            "the clock stopped at " + Time.describe(micros()) + ": " + error, error);
                }
                watchdog.look();
                pause();
            }
        } catch (InterruptedException e) {
            handOver(observer);
            Thread.currentThread().interrupt();
            throw new SimulationException("the run was interrupted at " + Time.describe(micros()), e);
        }
        synchronized (this) {
            if (failure != null) {
                throw failure;
            }
            return grants;
        }
    }

    @SuppressWarnings("WaitNotInLoop") // The caller loops.
    private synchronized void pause() throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        if (!finished && !hurried && pending.size() <= MAX_PENDING) {
            TimeUnit.NANOSECONDS.timedWait(this, Math.min(COLLECT_NANOS, watchdog.intervalNanos()));
        }
    }

    /** Returns whether these were the last records. */
    private boolean handOver(Observer observer) {
        List<Object> values;
        long untilMicros;
        boolean last;
        synchronized (this) {
            values = pending;
            pending = new ArrayList<>();
            untilMicros = micros;
            last = finished;
            hurried = false;
            notifyAll();
        }
        values.forEach(observer::onRecord);
        observer.onProgress(untilMicros);
        return last;
    }

    private synchronized long micros() {
        return micros;
    }
}
