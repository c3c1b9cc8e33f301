package org.tickwatt.actors;

import java.util.List;
import java.util.Map;

/**
 * The fixed shape of a run.
 *
 * @param ranks for each address, its place in the order of names
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Wiring(long seed, List<Address> addresses, List<Link<?>> links, int[] ranks, Map<Link<?>, Span> traces) {

    /** The messages sent in it are traced, and so is any other that is lost or takes longer than {@code lateMicros}. */
    record Span(long fromMicros, long untilMicros, long lateMicros) {
        static final long NEVER_LATE = Long.MAX_VALUE;
        static final Span NONE = new Span(0, 0, NEVER_LATE);
    }

    static Wiring of(long seed, List<Address> addresses, List<Link<?>> links, Map<Link<?>, Span> traces) {
        int[] ranks = new int[addresses.size()];
        int rank = 0;
        for (Address address : addresses.stream()
                .sorted((a, b) -> a.name().compareTo(b.name()))
                .toList()) {
            ranks[address.index] = rank++;
        }
        return new Wiring(seed, addresses, links, ranks, traces);
    }
}
