package org.tickwatt.actors;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tickwatt.actors.internal.Tape;

/**
 * The messages of some steps of a series, each with its sender's count for the first link.
 *
 * <p>Receivers hold it while the sender still fills it. They read a message only once it is due, and the clock lets nobody
 * reach that time before the sender has reported a later one, or has stopped.
 */
final class Run {
    final long firstStamp;
    final long stepMicros;
    final Tape messages;
    final int capacity;
    /** How many are sent. A receiver may see an old value, but none so old that it leaves out a message that is due. */
    int size;

    private final int countsPerStep;
    private long firstCount;
    /** Null while the counts rise evenly, as they do unless the sender does something else meanwhile. */
    private volatile long @Nullable [] counts;

    Run(long firstStamp, long stepMicros, int countsPerStep, Tape messages, int capacity) {
        this.firstStamp = firstStamp;
        this.stepMicros = stepMicros;
        this.countsPerStep = countsPerStep;
        this.messages = messages;
        this.capacity = capacity;
    }

    /** The next message is on the tape. Each caller puts it there itself, so that the compiler sees one kind of tape. */
    void sent(long count) {
        if (size == 0) {
            firstCount = count;
        }
        if (count != evenCount(size)) {
            unevenCounts()[size] = count;
        }
        size++;
    }

    long count(int index) {
        long[] uneven = counts;
        return uneven == null ? evenCount(index) : uneven[index];
    }

    private long evenCount(int index) {
        return firstCount + (long) index * countsPerStep;
    }

    private long[] unevenCounts() {
        long[] uneven = counts;
        if (uneven == null) {
            uneven = new long[capacity];
            Arrays.setAll(uneven, this::evenCount);
            counts = uneven;
        }
        return uneven;
    }
}
