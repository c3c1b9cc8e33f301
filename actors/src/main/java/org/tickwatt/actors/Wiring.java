package org.tickwatt.actors;

import java.util.List;
import java.util.Map;

/**
 * The fixed shape of a run.
 *
 * @param ranks for each address, its place in the order of names
 * @param outlets for each link, its place among its sender's links
 * @param inlets for each link, its place among its receiver's links
 */
@SuppressWarnings("ArrayRecordComponent") // Read on every message, never compared or changed.
record Wiring(
        long seed,
        List<Address> addresses,
        List<Link<?>> links,
        int[] ranks,
        int[] outlets,
        int[] inlets,
        Map<Link<?>, Span> traces) {

    record Span(long fromMicros, long untilMicros) {
        static final Span NONE = new Span(0, 0);
    }

    static Wiring of(long seed, List<Address> addresses, List<Link<?>> links, Map<Link<?>, Span> traces) {
        int[] ranks = new int[addresses.size()];
        int rank = 0;
        for (Address address : addresses.stream()
                .sorted((a, b) -> a.name().compareTo(b.name()))
                .toList()) {
            ranks[address.index] = rank++;
        }
        int[] outlets = new int[links.size()];
        int[] inlets = new int[links.size()];
        int[] sending = new int[addresses.size()];
        int[] receiving = new int[addresses.size()];
        for (Link<?> link : links) {
            outlets[link.index] = sending[link.sender().index]++;
            inlets[link.index] = receiving[link.receiver().index]++;
        }
        return new Wiring(seed, addresses, links, ranks, outlets, inlets, traces);
    }
}
