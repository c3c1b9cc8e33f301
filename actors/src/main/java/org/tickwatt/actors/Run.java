package org.tickwatt.actors;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tickwatt.actors.internal.Tape;

/** The messages of a series' steps between two other events, each with its sender's count for the first link. */
final class Run {
    final long firstStamp;
    final long stepMicros;
    final Tape messages;
    final int capacity;
    int size;

    private final int countsPerStep;
    private long firstCount;
    /** Null while the counts rise evenly, as they do unless a step records. */
    private long @Nullable [] counts;

    Run(long firstStamp, long stepMicros, int countsPerStep, Tape messages, int capacity) {
        this.firstStamp = firstStamp;
        this.stepMicros = stepMicros;
        this.countsPerStep = countsPerStep;
        this.messages = messages;
        this.capacity = capacity;
    }

    void add(Object message, long count) {
        if (size == 0) {
            firstCount = count;
        }
        if (counts != null || count != evenCount(size)) {
            unevenCounts()[size] = count;
        }
        messages.put(size++, message);
    }

    long count(int index) {
        return counts == null ? evenCount(index) : counts[index];
    }

    private long evenCount(int index) {
        return firstCount + (long) index * countsPerStep;
    }

    private long[] unevenCounts() {
        if (counts == null) {
            counts = new long[capacity];
            Arrays.setAll(counts, this::evenCount);
        }
        return counts;
    }
}
