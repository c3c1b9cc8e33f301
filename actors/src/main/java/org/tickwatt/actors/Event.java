package org.tickwatt.actors;

import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tickwatt.actors.internal.Stopwatch;

/** An entry in a participant's agenda, ordered by (stamp, sender, the sender's count) and never by arrival. */
abstract sealed class Event permits Event.Wake, Event.Solve, Batch, Pulse {
    final int senderRank;
    long due;
    long count;

    Event(long due, int senderRank, long count) {
        this.due = due;
        this.senderRank = senderRank;
        this.count = count;
    }

    final boolean precedes(Event other) {
        if (due != other.due) {
            return due < other.due;
        }
        return senderRank != other.senderRank ? senderRank < other.senderRank : count < other.count;
    }

    static final class Wake extends Event {
        final Consumer<Context> action;

        Wake(long due, int rank, long count, Consumer<Context> action) {
            super(due, rank, count);
            this.action = action;
        }
    }

    /** Work for the solver dispatcher. If it is measured, {@code due} is a lower bound until the work ends. */
    static final class Solve<R> extends Event implements Runnable {
        final long started;
        private final double measuredFactor;
        private final Supplier<R> work;
        private final BiConsumer<Context, ? super R> done;

        private final Stopwatch watch = new Stopwatch();
        private @Nullable Consumer<Context> outcome;

        Solve(
                long started,
                long durationMicros,
                double measuredFactor,
                int rank,
                long count,
                Supplier<R> work,
                BiConsumer<Context, ? super R> done) {
            super(Stamp.after(started, durationMicros), rank, count);
            this.started = started;
            this.measuredFactor = measuredFactor;
            this.work = work;
            this.done = done;
        }

        @Override
        public void run() {
            try {
                R result = watch.time(work);
                end(context -> done.accept(context, result));
            } catch (RuntimeException e) {
                end(context -> {
                    throw e;
                });
            } catch (Throwable e) {
                end(context -> {
                    throw new IllegalStateException(e);
                });
            }
        }

        private synchronized void end(Consumer<Context> delivery) {
            outcome = delivery;
        }

        long elapsedNanos() {
            return watch.elapsedNanos();
        }

        boolean measured() {
            return measuredFactor > 0;
        }

        /** Brings {@code due} up to date. Returns the delivery once the work has ended, when {@code due} is final. */
        synchronized @Nullable Consumer<Context> poll() {
            if (measured()) {
                due = Stamp.after(started, (long) (measuredFactor * (double) elapsedNanos() / 1000));
            }
            return outcome;
        }
    }
}
