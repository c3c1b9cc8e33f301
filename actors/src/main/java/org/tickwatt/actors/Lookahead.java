package org.tickwatt.actors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The clock's arithmetic: from the participants' reports, the span in which nothing new can reach each of them.
 *
 * <p>Grants go out in rounds. The earliest event of all is always inside its owner's bound, since every effect is
 * stamped later than its cause, so each round makes progress.
 */
final class Lookahead {
    /** Receives the right to handle all events before {@code bound}. */
    @FunctionalInterface
    interface Grantee {
        void grant(int participant, long bound, List<Batch> arrivals);
    }

    private final long windowMicros;
    private final @Nullable Address leader;

    private final Report.State[] states;
    private final long[] next;
    private final long[] nextSend;
    private final List<List<Batch>> held = new ArrayList<>();
    private final long[] earliestSend;
    private final int[][] inputs;

    private final int[] senders;
    private final int[] receivers;
    private final long[] minDelays;
    private final boolean[] reactive;
    private final int[] reactiveLinks;
    private int reactiveCount;

    private long end;
    private long floor;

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

        for (int i = 0; i < size; i++) {
            held.add(new ArrayList<>());
        }
        List<Link<?>> links = wiring.links();
        senders = links.stream().mapToInt(link -> link.sender().index).toArray();
        receivers = links.stream().mapToInt(link -> link.receiver().index).toArray();
        minDelays = links.stream().mapToLong(l -> l.channel.minDelayMicros()).toArray();
        inputs = new int[size][];
        int[] counts = new int[size];
        Arrays.stream(receivers).forEach(receiver -> counts[receiver]++);
        Arrays.setAll(inputs, who -> new int[counts[who]]);
        links.forEach(link -> inputs[link.receiver().index][wiring.inlets()[link.index]] = link.index);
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
        List<Batch> waiting = held.get(who);
        if (report.state() == Report.State.STOPPED) {
            waiting.clear();
            if (report.failure() != null || report.from().equals(leader)) {
                end = Math.min(end, report.now() + 1);
            }
        }
        for (int i = 0; i < waiting.size(); i++) {
            expect(waiting.get(i));
        }
        for (int i = 0; i < report.sent().size(); i++) {
            Batch batch = report.sent().get(i);
            if (states[receivers[batch.link.index]] != Report.State.STOPPED) {
                held.get(receivers[batch.link.index]).add(batch);
                expect(batch);
            }
        }
    }

    private void expect(Batch batch) {
        int receiver = receivers[batch.link.index];
        next[receiver] = Math.min(next[receiver], batch.due);
        if (reactive[batch.link.index]) {
            nextSend[receiver] = Math.min(nextSend[receiver], batch.due);
        }
    }

    /** Starts a round, once all grants of the last one are answered. Returns the number of grants. */
    int plan(Grantee grantee) {
        floor = end;
        for (long stamp : next) {
            floor = Math.min(floor, stamp);
        }
        propagateSends();
        long horizon = Math.min(end, Stamp.after(floor, windowMicros));
        if (leader != null) {
            horizon = Math.min(horizon, Stamp.after(earliestSend[leader.index], 0));
        }
        int grants = 0;
        for (int who = 0; who < next.length; who++) {
            long bound = states[who] == Report.State.IDLE ? bound(who, horizon) : 0;
            if (next[who] < bound) {
                List<Batch> arrivals = held.get(who).isEmpty()
                        ? List.of()
                        : held.set(who, new ArrayList<>(held.get(who).size()));
                grantee.grant(who, floor == 0 ? 1 : bound, arrivals);
                grants++;
            }
        }
        return grants;
    }

    /** Stops looking once it is clear that the participant has nothing to do, and asks that link first next time. */
    private long bound(int who, long horizon) {
        int[] links = inputs[who];
        long bound = horizon;
        for (int i = 0; i < links.length && next[who] < bound; i++) {
            int link = links[i];
            if (earliestSend[senders[link]] < bound) {
                bound = Math.min(bound, Stamp.after(earliestSend[senders[link]], minDelays[link]));
                if (bound <= next[who]) {
                    links[i] = links[0];
                    links[0] = link;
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

    boolean waiting(Address who) {
        return states[who.index] == Report.State.WAITING;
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
