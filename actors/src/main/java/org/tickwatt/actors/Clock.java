package org.tickwatt.actors;

import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.jspecify.annotations.Nullable;

/** The actor that spawns the hosts, grants them time, and releases their records in order. */
final class Clock {
    /** Progress without records is passed on this seldom, which keeps a lock out of a tick-by-tick loop. */
    private static final long PROGRESS_MICROS = 10 * Time.MINUTE;

    private final Lookahead lookahead;
    private final Output output;
    private final List<ActorRef<Host.Command>> hosts = new ArrayList<>();
    private final PriorityQueue<Report.Entry> records = new PriorityQueue<>();
    private final Lookahead.Grantee grantee;

    private int unanswered;
    private long grants;
    private long announcedMicros;
    private @Nullable Report failed;
    private boolean over;

    private Clock(ActorContext<Report> context, List<Runner> runners, Lookahead lookahead, Output output) {
        this.lookahead = lookahead;
        this.output = output;
        for (Runner runner : runners) {
            hosts.add(context.spawn(
                    Host.create(runner, context.getSelf(), output.watchdog), "participant-" + runner.self.index));
        }
        grantee = (who, bound, arrivals) -> hosts.get(who).tell(new Host.Grant(bound, arrivals));
    }

    static Behavior<Report> create(List<Runner> runners, Lookahead lookahead, Output output) {
        return Behaviors.setup(context -> {
            Clock clock = new Clock(context, runners, lookahead, output);
            clock.nextRound();
            return Behaviors.receiveMessage(clock::onReport);
        });
    }

    private Behavior<Report> onReport(Report report) throws InterruptedException {
        if (over) {
            return Behaviors.same();
        }
        boolean resumed = lookahead.waiting(report.from());
        // A round per finished solve would cost a large fleet quadratic time.
        boolean canWait = resumed && report.failure() == null && lookahead.behindAnotherSolve(report.from());
        if (!resumed) {
            unanswered--;
        }
        lookahead.accept(report);
        if (!report.records().isEmpty()) {
            records.addAll(report.records());
        }
        if (report.failure() != null && (failed == null || failsFirst(report, failed))) {
            failed = report;
        }
        if (unanswered == 0 && !canWait) {
            nextRound();
        }
        return Behaviors.same();
    }

    private static boolean failsFirst(Report one, Report other) {
        return one.now() != other.now()
                ? one.now() < other.now()
                : one.from().name().compareTo(other.from().name()) < 0;
    }

    private void nextRound() throws InterruptedException {
        unanswered = lookahead.plan(grantee);
        grants += unanswered;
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
