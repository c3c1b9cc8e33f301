package org.tickwatt.actors;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tickwatt.actors.internal.Tape;

/** Messages on one link, in order of arrival. It stands in the agenda for its first unread one. */
abstract sealed class Batch extends Event {
    /** In place of a count, until {@link #confirm}. It sorts the batch no later than the true count will. */
    static final long UNCONFIRMED = -1;

    final Link<?> link;
    /** Of the first unread message. */
    long sentMicros;

    /** Set when the receiver gets it. */
    @SuppressWarnings("NullAway.Init")
    Inlet inlet;

    /** The next in its {@link Chain}. */
    @Nullable
    Batch behind;

    int size;
    int read;

    private Batch(Link<?> link, int senderRank) {
        super(Stamp.NEVER, senderRank, 0);
        this.link = link;
    }

    /** Takes it out of its chain, and returns the next. */
    final @Nullable Batch unlink() {
        Batch next = behind;
        behind = null;
        return next;
    }

    /**
     * Call it once the next message is due, and before it is read or its count is relied on. Returns false if its sender
     * stopped before it, which ends the batch.
     */
    boolean confirm() {
        return true;
    }

    /** Null for a lost message, which still travels so that the receiver can count it. */
    abstract @Nullable Object message();

    /** Moves on to the next message, if there is one. */
    abstract boolean advance();

    /** Messages that one grant sent one by one, each with a delay of its own. */
    static final class Listed extends Batch {
        private static final int STRIDE = 3;

        private static final long[] NO_HEADERS = {};
        private static final @Nullable Object[] NO_MESSAGES = {};

        private final int expectedSize;
        /** Due stamp, count and send time of each message. A message that is alone needs neither array. */
        private long[] headers = NO_HEADERS;

        private @Nullable Object[] messages = NO_MESSAGES;
        private final @Nullable Object firstSent;

        Listed(
                Link<?> link,
                int senderRank,
                int expectedSize,
                long due,
                long count,
                long sentMicros,
                @Nullable Object message) {
            super(link, senderRank);
            this.expectedSize = expectedSize;
            this.due = due;
            this.count = count;
            this.sentMicros = sentMicros;
            firstSent = message;
            size = 1;
        }

        void add(long arrival, long senderCount, long itsSentMicros, @Nullable Object message) {
            if (size >= messages.length) {
                grow();
            }
            int at = size++;
            for (; at > 0 && headers[STRIDE * (at - 1)] > arrival; at--) {
                System.arraycopy(headers, STRIDE * (at - 1), headers, STRIDE * at, STRIDE);
                messages[at] = messages[at - 1];
            }
            headers[STRIDE * at] = arrival;
            headers[STRIDE * at + 1] = senderCount;
            headers[STRIDE * at + 2] = itsSentMicros;
            messages[at] = message;
            if (at == 0) {
                due = arrival;
                count = senderCount;
                sentMicros = itsSentMicros;
            }
        }

        private void grow() {
            messages = Arrays.copyOf(messages, Math.max(expectedSize, 2 * size));
            headers = Arrays.copyOf(headers, STRIDE * messages.length);
            if (size == 1) {
                headers[0] = due;
                headers[1] = count;
                headers[2] = sentMicros;
                messages[0] = firstSent;
            }
        }

        @Override
        @Nullable
        Object message() {
            return size == 1 ? firstSent : messages[read];
        }

        @Override
        boolean advance() {
            if (++read == size) {
                return false;
            }
            due = headers[STRIDE * read];
            count = headers[STRIDE * read + 1];
            sentMicros = headers[STRIDE * read + 2];
            return true;
        }
    }

    /**
     * Steps of a series on a link of fixed delay. Their times follow from the first, so the batch travels with that one, and
     * the others need no trip of their own. All links share the tape.
     */
    static final class Regular extends Batch {
        final long stepMicros;
        final Tape messages;

        private final Run run;
        private final int place;

        /** The link has this {@code place} among those of the series. */
        Regular(Link<?> link, int senderRank, Run run, int place) {
            super(link, senderRank);
            messages = run.messages;
            this.place = place;
            stepMicros = run.stepMicros;
            this.run = run;
            size = run.capacity;
            due = Stamp.after(run.firstStamp, link.channel.minDelayMicros());
            count = run.count(0) + place;
            sentMicros = Stamp.micros(run.firstStamp);
        }

        /** How many from the next on are sent, the batch's last one aside. */
        int skippable() {
            return Math.min(run.size, size - 1) - read;
        }

        @Override
        boolean confirm() {
            if (read >= run.size) {
                return false;
            }
            count = run.count(read) + place;
            return true;
        }

        @Override
        Object message() {
            return messages.get(read);
        }

        @Override
        boolean advance() {
            if (++read == size) {
                return false;
            }
            moveOn(1);
            return true;
        }

        /** Passes over some messages, but not the last. */
        void skip(int steps) {
            read += steps;
            moveOn(steps);
        }

        private void moveOn(int steps) {
            due = Stamp.shifted(due, steps * stepMicros);
            count = UNCONFIRMED;
            sentMicros += steps * stepMicros;
        }
    }
}
