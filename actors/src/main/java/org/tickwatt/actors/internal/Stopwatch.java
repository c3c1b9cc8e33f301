package org.tickwatt.actors.internal;

import java.util.Optional;
import java.util.function.Supplier;

/** The wall time of one solve, less what it spends waiting for its turn at something that solves share. */
public final class Stopwatch {
    private static final ThreadLocal<Stopwatch> CURRENT = new ThreadLocal<>();

    private boolean running;
    /** While it runs, the moment at which it would have read zero; otherwise its reading. */
    private long nanos;

    public <R> R time(Supplier<R> work) {
        CURRENT.set(this);
        toggle();
        try {
            return work.get();
        } finally {
            toggle();
            CURRENT.remove();
        }
    }

    /** Stops the watch of this thread's solve, if it has one, for as long as it waits. */
    public static void untimed(Runnable wait) {
        Optional<Stopwatch> watch = Optional.ofNullable(CURRENT.get());
        watch.ifPresent(Stopwatch::toggle);
        try {
            wait.run();
        } finally {
            watch.ifPresent(Stopwatch::toggle);
        }
    }

    private synchronized void toggle() {
        nanos = System.nanoTime() - nanos;
        running = !running;
    }

    /** Never goes back. */
    public synchronized long elapsedNanos() {
        return running ? System.nanoTime() - nanos : nanos;
    }
}
