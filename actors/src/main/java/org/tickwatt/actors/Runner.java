package org.tickwatt.actors;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes one participant through its events, up to the bound that the clock has granted. It has no actors in it. */
final class Runner {
    final Address self;
    final Participant participant;

    private final Desk desk;
    private final Agenda agenda;
    private final Backlog backlog;

    private long bound;
    private long solves;
    private long solveNanos;

    Runner(Wiring wiring, Address self, Participant participant, List<Link<?>> in, List<Link<?>> out) {
        this.self = self;
        this.participant = participant;
        desk = new Desk(wiring, self, participant, in, out);
        agenda = desk.agenda;
        backlog = new Backlog(desk);
    }

    /** The {@code arrivals} are a chain. */
    void grant(long newBound, @Nullable Batch arrivals) {
        bound = newBound;
        for (Batch batch = arrivals, following; batch != null; batch = following) {
            following = batch.unlink();
            batch.inlet = desk.inlet(batch.link);
            if (batch.inlet.collector != null) {
                backlog.add(batch);
            } else {
                agenda.add(batch);
            }
        }
    }

    /** Handles events until the bound, or until the next one is a solve that has not ended. */
    Report advance(Consumer<Event.Solve<?>> solver) {
        Report.State state = Report.State.IDLE;
        SimulationException failure = null;
        try {
            while (!desk.stopped) {
                backlog.drain(agenda.first(), bound);
                if (agenda.first().due >= bound) {
                    break;
                }
                if (!handle(agenda.first())) {
                    state = Report.State.WAITING;
                    break;
                }
                if (!desk.newSolves.isEmpty()) {
                    desk.newSolves.forEach(solver);
                    desk.newSolves.clear();
                }
            }
        } catch (Throwable e) {
            desk.stopped = true;
            boolean plain = e instanceof IllegalStateException && e.getMessage() != null;
            failure = SimulationException.of(self, desk.now, plain ? String.valueOf(e.getMessage()) : e.toString(), e);
        }
        desk.busyWith.setOpaque(0);
        return report(desk.stopped ? Report.State.STOPPED : state, failure);
    }

    private boolean handle(Event event) {
        if (event instanceof Pulse pulse) {
            takeSteps(pulse);
        } else if (event instanceof Batch batch) {
            takeMessage(batch);
        } else if (event instanceof Event.Wake due) {
            agenda.removeFirst();
            desk.begin(due.due);
            due.action.accept(desk);
        } else {
            return finish((Event.Solve<?>) event);
        }
        return true;
    }

    private void takeSteps(Pulse pulse) {
        if (pulse.repeatsBefore(bound)) {
            agenda.removeFirst();
            beat(pulse);
            if (!pulse.isOver()) {
                agenda.add(pulse);
            }
        } else {
            pulse.step(bound);
            agenda.firstDone(!pulse.isOver());
        }
        if (pulse.isOver()) {
            pulse.series.accept(desk);
        }
    }

    private void takeMessage(Batch batch) {
        if (batch.count == Batch.UNCONFIRMED && batch.confirm()) {
            agenda.firstPostponed();
        } else {
            // What a handler adds is due later than its message, so the batch is still first.
            agenda.firstDone(desk.deliver(batch));
        }
    }

    /**
     * Takes a series up to the next other event, with the messages of one link that is only listened to merged in.
     * Neither can add to the agenda, so the two are kept out of it meanwhile.
     */
    private void beat(Pulse pulse) {
        Batch heard = agenda.first() instanceof Batch batch && !batch.inlet.reactive ? batch : null;
        if (heard != null) {
            agenda.removeFirst();
        }
        long limit = Math.min(bound, Math.min(agenda.first().due, backlog.earliest()));
        do {
            if (heard instanceof Batch.Regular regular) {
                pulse.stepInTime(regular, limit);
            }
            heard = stepAndListen(pulse, heard, limit);
        } while (!pulse.isOver() && pulse.due < limit);
        if (heard != null) {
            agenda.add(heard);
        }
    }

    /** One step, and the messages before the next. Returns their batch, unless it is used up. */
    private @Nullable Batch stepAndListen(Pulse pulse, @Nullable Batch heard, long limit) {
        pulse.step(bound);
        // A step has depth zero and no message has, so the two are never due together.
        while (heard != null && !pulse.isOver() && heard.due < pulse.due && heard.due < limit) {
            if (!desk.deliver(heard)) {
                return null;
            }
        }
        return heard;
    }

    private boolean finish(Event.Solve<?> solve) {
        Consumer<Context> delivery = solve.poll();
        agenda.firstPostponed();
        backlog.drain(agenda.first(), bound);
        if (!agenda.first().equals(solve) || solve.due >= bound) {
            return true;
        }
        if (delivery == null) {
            return false;
        }
        agenda.removeFirst();
        desk.begin(solve.due);
        solves++;
        solveNanos += solve.elapsedNanos();
        delivery.accept(desk);
        return true;
    }

    private Report report(Report.State state, @Nullable SimulationException failure) {
        if (desk.stopped) {
            agenda.clear();
            backlog.clear();
        }
        long nextSend = Stamp.NEVER;
        for (int i = 0; i < agenda.size(); i++) {
            Event event = agenda.get(i);
            if (!(event instanceof Batch batch) || batch.inlet.reactive) {
                nextSend = Math.min(nextSend, event.due);
            }
        }
        return new Report(
                self,
                state,
                desk.now,
                Math.min(agenda.first().due, backlog.earliest()),
                nextSend,
                desk.outbox.drain(),
                desk.takeRecords(),
                desk.takeReactive(),
                failure);
    }

    /** Whether the wall clock moves this participant's virtual time on while it waits. */
    boolean awaitsMeasuredSolve() {
        return agenda.first() instanceof Event.Solve<?> solve && solve.measured();
    }

    Statistics.Traffic traffic(Link<?> link) {
        return desk.inlet(link).tally.traffic(link);
    }

    long solves() {
        return solves;
    }

    long solveNanos() {
        return solveNanos;
    }

    long now() {
        return desk.now;
    }

    /** The number of the event being handled, or zero. */
    long busyWith() {
        return desk.busyWith.getAcquire();
    }
}
