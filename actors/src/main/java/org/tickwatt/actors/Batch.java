package org.tickwatt.actors;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Messages that one grant sent on one link, in order of arrival. It stands in the agenda for its first unread one. */
abstract sealed class Batch extends Event {
    final Link<?> link;
    /** Of the first unread message. */
    long sentMicros;

    /** Null for a lost message, which still travels so that the receiver can count it. */
    @Nullable
    Object[] messages;

    int size;
    int read;

    private Batch(Link<?> link, int senderRank, @Nullable Object[] messages) {
        super(Stamp.NEVER, senderRank, 0);
        this.link = link;
        this.messages = messages;
    }

    final @Nullable Object message() {
        return messages[read];
    }

    /** Moves on to the next message, if there is one. */
    abstract boolean advance();

    /** Messages that were sent one by one, each with a delay of its own. */
    static final class Listed extends Batch {
        private static final int STRIDE = 3;

        /** Due stamp, count and send time of each message. */
        private long[] headers;

        Listed(Link<?> link, int senderRank, int capacity) {
            super(link, senderRank, new Object[capacity]);
            headers = new long[STRIDE * capacity];
        }

        void add(long arrival, long senderCount, long itsSentMicros, @Nullable Object message) {
            if (size == messages.length) {
                headers = Arrays.copyOf(headers, 2 * headers.length);
                messages = Arrays.copyOf(messages, 2 * size);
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

    /** Steps of a series on a link of fixed delay. Their times follow from the first, and all links share the arrays. */
    static final class Regular extends Batch {
        private final long stepMicros;
        private final long[] counts;
        private final int place;

        /** The link has this {@code place} among those of the series. */
        Regular(Link<?> link, int senderRank, Pulse.Run run, int place) {
            super(link, senderRank, run.messages);
            this.place = place;
            stepMicros = run.stepMicros;
            counts = run.counts;
            size = run.size;
            due = Stamp.after(run.firstStamp, link.channel.minDelayMicros());
            count = counts[0] + place;
            sentMicros = Stamp.micros(run.firstStamp);
        }

        @Override
        boolean advance() {
            if (++read == size) {
                return false;
            }
            due = Stamp.shifted(due, stepMicros);
            count = counts[read] + place;
            sentMicros += stepMicros;
            return true;
        }
    }
}
