package org.tickwatt.actors;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A participant's account to the clock, after it has run as far as it could.
 *
 * @param next the stamp of its next event
 * @param nextSend the stamp of its next event that may send
 * @param sent the first of a chain
 * @param reactive in its first report, the links whose messages may make it send
 * @param now the stamp of its last event
 */
record Report(
        Address from,
        State state,
        long now,
        long next,
        long nextSend,
        @Nullable Batch sent,
        List<Entry> records,
        List<Link<?>> reactive,
        @Nullable SimulationException failure) {

    enum State {
        /** Needs a new grant. */
        IDLE,
        /** Needs a solver's result, and will then go on with its grant and report again. */
        WAITING,
        STOPPED
    }

    /** A record, with its place in the order of events. A traced message is placed by its sender's rank and count. */
    record Entry(long stamp, int rank, int senderRank, long count, Object value) implements Comparable<Entry> {
        /** In place of a sender, for what the participant itself records. */
        static final int OWN = Integer.MAX_VALUE;

        @Override
        public int compareTo(Entry other) {
            if (stamp != other.stamp) {
                return Long.compare(stamp, other.stamp);
            }
            if (rank != other.rank) {
                return Integer.compare(rank, other.rank);
            }
            return senderRank != other.senderRank
                    ? Integer.compare(senderRank, other.senderRank)
                    : Long.compare(count, other.count);
        }
    }
}
