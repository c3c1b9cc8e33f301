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
    /** A {@link Report} comes as a message of its own only from a participant that went on after a solve. */
    sealed interface Command permits Report, Round {}

    enum Round implements Command {
        ANSWERED
    }

    /** Progress without records is passed on this seldom, which keeps a lock out of a tick-by-tick loop. */
    private static final long PROGRESS_MICROS = 10 * Time.MINUTE;

    private final Lookahead lookahead;
    private final Output output;
    private final List<ActorRef<Host.Command>> hosts = new ArrayList<>();
    private final PriorityQueue<Report.Entry> records = new PriorityQueue<>();
    private final Lookahead.Grantee grantee = this::grant;
    private final ActorRef<Command> self;
    private final Answers answers;
    private final int[] granted;

    /** Of the round that is under way, or zero. */
    private int grantedCount;

    private long grants;
    private long announcedMicros;
    private @Nullable Report failed;
    private boolean over;

    private Clock(ActorContext<Command> context, List<Runner> runners, Lookahead lookahead, Output output) {
        this.lookahead = lookahead;
        this.output = output;
        self = context.getSelf();
        answers = new Answers(runners.size());
        granted = new int[runners.size()];
        for (Runner runner : runners) {
            hosts.add(context.spawn(
                    Host.create(runner, self, answers, output.watchdog), "participant-" + runner.self.index));
        }
    }

    static Behavior<Command> create(List<Runner> runners, Lookahead lookahead, Output output) {
        return Behaviors.setup(context -> {
            Clock clock = new Clock(context, runners, lookahead, output);
            clock.nextRound();
            return Behaviors.receiveMessage(clock::on);
        });
    }

    private Behavior<Command> on(Command command) throws InterruptedException {
        if (over) {
            return Behaviors.same();
        }
        if (command instanceof Report report) {
            onResumed(report);
        } else {
            for (int i = 0; i < grantedCount; i++) {
                acceptAnswer(granted[i]);
            }
            grantedCount = 0;
            nextRound();
        }
        return Behaviors.same();
    }

    private void onResumed(Report report) throws InterruptedException {
        acceptAnswer(report.from().index);
        // A round per finished solve would cost a large fleet quadratic time.
        boolean canWait = grantedCount > 0 || (report.failure() == null && lookahead.behindAnotherSolve(report.from()));
        accept(report);
        if (!canWait) {
            nextRound();
        }
    }

    private void acceptAnswer(int participant) {
        Report answer = answers.take(participant);
        if (answer != null) {
            accept(answer);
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
        granted[grantedCount++] = participant;
        hosts.get(participant).tell(new Host.Grant(bound, arrivals));
    }

    private static boolean failsFirst(Report one, Report other) {
        return one.now() != other.now()
                ? one.now() < other.now()
                : one.from().name().compareTo(other.from().name()) < 0;
    }

    private void nextRound() throws InterruptedException {
        lookahead.plan(grantee);
        grants += grantedCount;
        if (grantedCount > 0 && answers.expect(grantedCount)) {
            self.tell(Round.ANSWERED);
        }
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
