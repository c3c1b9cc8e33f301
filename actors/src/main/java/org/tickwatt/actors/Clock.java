package org.tickwatt.actors;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.jspecify.annotations.Nullable;

/** The actor that spawns the hosts, grants them time, and releases their records in order. */
final class Clock {
    sealed interface Command {}

    /** A host's reports on all its grants of one round. */
    record Answer(List<Report> reports) implements Command {}

    /** From a participant that went on with its grant after a solve. */
    record Resumed(Report report) implements Command {}

    /** A host, and what the round that is being planned has for it. */
    private static final class Envelope {
        final ActorRef<Host.Command> host;
        final int seats;

        @Nullable
        List<Host.Grant> grants;

        Envelope(ActorRef<Host.Command> host, int seats) {
            this.host = host;
            this.seats = seats;
        }
    }

    private record Seat(Envelope envelope, int index) {}

    /** Progress without records is passed on this seldom, which keeps a lock out of a tick-by-tick loop. */
    private static final long PROGRESS_MICROS = 10 * Time.MINUTE;

    private final Lookahead lookahead;
    private final Output output;
    /** By participant. */
    private final Seat[] seats;

    private final List<Envelope> filled = new ArrayList<>();
    private final PriorityQueue<Report.Entry> records = new PriorityQueue<>();
    private final Lookahead.Grantee grantee = this::grant;

    /** How many hosts have yet to answer in this round. */
    private int awaited;

    private long grants;
    private long announcedMicros;
    private @Nullable Report failed;
    private boolean over;

    private Clock(ActorContext<Command> context, List<List<Runner>> hosts, Lookahead lookahead, Output output) {
        this.lookahead = lookahead;
        this.output = output;
        seats = new Seat[hosts.stream().mapToInt(List::size).sum()];
        for (List<Runner> runners : hosts) {
            ActorRef<Host.Command> host = context.spawn(
                    Host.create(runners, context.getSelf(), output.watchdog), "host-" + runners.get(0).self.index);
            Envelope envelope = new Envelope(host, runners.size());
            for (int i = 0; i < runners.size(); i++) {
                seats[runners.get(i).self.index] = new Seat(envelope, i);
            }
        }
    }

    /** Each list of runners gets an actor. */
    static Behavior<Command> create(List<List<Runner>> hosts, Lookahead lookahead, Output output) {
        return Behaviors.setup(context -> {
            Clock clock = new Clock(context, hosts, lookahead, output);
            clock.nextRound();
            return Behaviors.receiveMessage(clock::on);
        });
    }

    private Behavior<Command> on(Command command) throws InterruptedException {
        if (over) {
            return Behaviors.same();
        }
        if (command instanceof Answer answer) {
            onAnswer(answer.reports());
        } else if (command instanceof Resumed resumed) {
            onResumed(resumed.report());
        }
        return Behaviors.same();
    }

    private void onAnswer(List<Report> reports) throws InterruptedException {
        for (int i = 0; i < reports.size(); i++) {
            accept(reports.get(i));
        }
        if (--awaited == 0) {
            nextRound();
        }
    }

    private void onResumed(Report report) throws InterruptedException {
        // A round per finished solve would cost a large fleet quadratic time.
        boolean canWait = awaited > 0 || (report.failure() == null && lookahead.behindAnotherSolve(report.from()));
        accept(report);
        if (!canWait) {
            nextRound();
        }
    }

    private void accept(Report report) {
        lookahead.accept(report);
        if (!report.records().isEmpty()) {
            records.addAll(report.records());
        }
        if (report.failure() != null && (failed == null || failsFirst(report, failed))) {
            failed = report;
        }
    }

    private void grant(int participant, long bound, @Nullable Batch arrivals) {
        Seat seat = seats[participant];
        Envelope envelope = seat.envelope();
        if (envelope.grants == null) {
            envelope.grants = new ArrayList<>(envelope.seats);
            filled.add(envelope);
        }
        envelope.grants.add(new Host.Grant(seat.index(), bound, arrivals));
    }

    private static boolean failsFirst(Report one, Report other) {
        return one.now() != other.now()
                ? one.now() < other.now()
                : one.from().name().compareTo(other.from().name()) < 0;
    }

    private void nextRound() throws InterruptedException {
        lookahead.plan(grantee);
        awaited = filled.size();
        grants += awaited;
        for (int i = 0; i < awaited; i++) {
            Envelope envelope = filled.get(i);
            envelope.host.tell(new Host.Grants(Objects.requireNonNull(envelope.grants)));
            envelope.grants = null;
        }
        filled.clear();
        release(lookahead.floor());
        if (lookahead.finished()) {
            over = true;
            output.finish(grants, failed == null ? null : failed.failure());
        }
    }

    private void release(long floor) throws InterruptedException {
        boolean due = !records.isEmpty() && records.element().stamp() < floor;
        if (!due && Stamp.micros(floor) < announcedMicros + PROGRESS_MICROS) {
            return;
        }
        List<Object> values = new ArrayList<>();
        while (!records.isEmpty() && records.element().stamp() < floor) {
            Report.Entry entry = records.remove();
            values.add(entry.value());
            announcedMicros = Stamp.micros(entry.stamp());
        }
        if (!lookahead.finished()) {
            announcedMicros = Stamp.micros(floor);
        }
        output.release(values, announcedMicros);
    }
}
