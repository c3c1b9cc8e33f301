package org.tickwatt.actors;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The clock's arithmetic: from the participants' reports, the span in which nothing new can reach each of them.
 *
 * <p>Grants go out in rounds. The earliest event of all is always inside its owner's bound, since every effect is
 * stamped later than its cause, so each round makes progress.
 *
 * <p>One that could only listen holds nobody up, so most rounds pass it over, and it hears many steps in one grant.
 */
final class Lookahead {
    /** Receives the right to handle all events before {@code bound}. */
    @FunctionalInterface
    interface Grantee {
        void grant(int participant, long bound, @Nullable Batch arrivals);
    }

    /** A sender, and the least delay of its links to one receiver. */
    private record Input(int sender, long minDelayMicros) {}

    /** Listeners catch up once in so many rounds, which bounds what is held for them and how late records come. */
    private static final int ROUNDS_PER_HEARING = 64;

    private final long windowMicros;
    private final @Nullable Address leader;

    private final Report.State[] states;
    private final long[] next;
    private final long[] nextSend;
    private final Chain[] held;
    private final long[] earliestSend;
    private final Input[][] inputs;
    /** For each participant, the input that last held it back, and its delay in stamps. Before any has, that is endless. */
    private final int[] holders;

    private final long[] holderReaches;

    private final int[] senders;
    private final int[] receivers;
    private final long[] minDelays;
    private final boolean[] reactive;
    private final int[] reactiveLinks;
    private int reactiveCount;

    private long end;
    private long floor;
    private long rounds;

    /** No event at or after {@code end} is granted, and none after the {@code leader} has stopped. */
    Lookahead(Wiring wiring, long windowMicros, long end, @Nullable Address leader) {
        this.windowMicros = windowMicros;
        this.end = end;
        this.leader = leader;
        int size = wiring.addresses().size();
        states = new Report.State[size];
        Arrays.fill(states, Report.State.IDLE);
        next = new long[size];
        nextSend = new long[size];
        earliestSend = new long[size];
        holders = new int[size];
        holderReaches = new long[size];
        Arrays.fill(holderReaches, Long.MAX_VALUE);

        held = new Chain[size];
        Arrays.setAll(held, who -> new Chain());
        List<Link<?>> links = wiring.links();
        senders = links.stream().mapToInt(link -> link.from).toArray();
        receivers = links.stream().mapToInt(link -> link.to).toArray();
        minDelays = links.stream().mapToLong(l -> l.channel.minDelayMicros()).toArray();
        List<Map<Integer, Long>> delays = Stream.<Map<Integer, Long>>generate(LinkedHashMap::new)
                .limit(size)
                .toList();
        links.forEach(link -> delays.get(link.to).merge(senders[link.index], minDelays[link.index], Math::min));
        inputs = delays.stream()
                .map(bySender -> bySender.entrySet().stream()
                        .map(entry -> new Input(entry.getKey(), entry.getValue()))
                        .toArray(Input[]::new))
                .toArray(Input[][]::new);
        reactive = new boolean[links.size()];
        reactiveLinks = new int[links.size()];
    }

    void accept(Report report) {
        int who = report.from().index;
        for (int i = 0; i < report.reactive().size(); i++) {
            int link = report.reactive().get(i).index;
            reactive[link] = true;
            reactiveLinks[reactiveCount++] = link;
        }
        states[who] = report.state();
        next[who] = report.next();
        nextSend[who] = report.nextSend();
        if (report.state() == Report.State.STOPPED) {
            held[who].take();
            if (report.failure() != null || report.from().equals(leader)) {
                end = Math.min(end, report.now() + 1);
            }
        }
        for (Batch batch = held[who].first(); batch != null; batch = batch.behind) {
            expect(batch);
        }
        for (Batch batch = report.sent(), following; batch != null; batch = following) {
            following = batch.unlink();
            if (states[batch.link.to] != Report.State.STOPPED) {
                held[batch.link.to].add(batch);
                expect(batch);
            }
        }
    }

    private void expect(Batch batch) {
        int receiver = batch.link.to;
        next[receiver] = Math.min(next[receiver], batch.due);
        if (reactive[batch.link.index]) {
            nextSend[receiver] = Math.min(nextSend[receiver], batch.due);
        }
    }

    /** Starts a round, once all grants of the last one are answered. */
    void plan(Grantee grantee) {
        floor = end;
        for (long stamp : next) {
            floor = Math.min(floor, stamp);
        }
        propagateSends();
        long horizon = Math.min(end, Stamp.after(floor, windowMicros));
        if (leader != null) {
            horizon = Math.min(horizon, Stamp.after(earliestSend[leader.index], 0));
        }
        if (++rounds % ROUNDS_PER_HEARING == 0 || !grantAll(nextSend, horizon, grantee)) {
            grantAll(next, horizon, grantee);
        }
    }

    /** To each participant that can get past the stamp that is wanted for it. Returns whether there was one. */
    private boolean grantAll(long[] wanted, long horizon, Grantee grantee) {
        boolean any = false;
        for (int who = 0; who < wanted.length; who++) {
            if (wanted[who] >= horizon || isStillHeld(who, wanted[who]) || states[who] != Report.State.IDLE) {
                continue;
            }
            long bound = bound(who, wanted[who], horizon);
            if (wanted[who] < bound) {
                grantee.grant(who, floor == 0 ? 1 : bound, held[who].take());
                any = true;
            }
        }
        return any;
    }

    /** Most of a fleet has nothing to do in a round, and for the same reason as in the last. */
    private boolean isStillHeld(int who, long wanted) {
        return earliestSend[holders[who]] <= wanted - holderReaches[who];
    }

    /** Stops looking once a sender rules out the wanted stamp, and remembers that one. */
    private long bound(int who, long wanted, long horizon) {
        long bound = horizon;
        for (Input input : inputs[who]) {
            // No effect is due sooner than one stamp after its cause, which spares most of a fleet the arithmetic.
            if (earliestSend[input.sender] < bound - 1) {
                bound = Math.min(bound, Stamp.after(earliestSend[input.sender], input.minDelayMicros));
                if (bound <= wanted) {
                    holders[who] = input.sender;
                    holderReaches[who] = Stamp.after(0, input.minDelayMicros);
                    break;
                }
            }
        }
        return bound;
    }

    /** A participant that reacts may send as soon as a message can reach it, and so on down the chain. */
    private void propagateSends() {
        System.arraycopy(nextSend, 0, earliestSend, 0, nextSend.length);
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int i = 0; i < reactiveCount; i++) {
                int link = reactiveLinks[i];
                long arrival = Stamp.after(earliestSend[senders[link]], minDelays[link]);
                if (arrival < earliestSend[receivers[link]] && states[receivers[link]] != Report.State.STOPPED) {
                    earliestSend[receivers[link]] = arrival;
                    changed = true;
                }
            }
        }
    }

    /** As of the last round: every event before this stamp has been handled. */
    long floor() {
        return floor;
    }

    boolean finished() {
        return floor >= end;
    }

    /** Whether another participant waits for a solve that is due no later than this one's, and before the end. */
    boolean behindAnotherSolve(Address who) {
        long due = Math.min(next[who.index], end - 1);
        for (int other = 0; other < next.length; other++) {
            if (states[other] == Report.State.WAITING && next[other] <= due && other != who.index) {
                return true;
            }
        }
        return false;
    }
}
