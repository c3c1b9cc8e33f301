package org.tickwatt.actors;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Takes one participant through its events, up to the bound that the clock has granted. It has no actors in it. */
final class Runner implements Context {
    /** Catches a loop that multiplies its messages, long before the depth limit would. */
    private static final int MAX_EVENTS_AT_ONE_STAMP = 1_000_000;

    final Address self;
    final Participant participant;
    /** For the watchdog: the number of the event being handled, or zero. */
    final AtomicLong busyWith = new AtomicLong();

    private final Wiring wiring;
    private final int rank;
    private final Agenda agenda = new Agenda();
    private final Backlog backlog = new Backlog();
    private final Outbox outbox;
    private final Inlet[] inlets;
    private final Consumer<Context> wake;
    private final Consumer<Event.Batch> collectOne = this::collectOne;
    private final List<Event.Solve<?>> newSolves = new ArrayList<>();

    private List<Report.Entry> records = new ArrayList<>();
    private List<Link<?>> reactive = List.of();
    private long bound;
    private long now;
    private long sentMicros;
    private long count;
    private long events;
    private int eventsAtStamp;
    private boolean starting;
    private boolean stopped;
    private @Nullable Inlet listening;
    private long solves;
    private long solveNanos;

    Runner(Wiring wiring, Address self, Participant participant, List<Link<?>> in, List<Link<?>> out) {
        this.wiring = wiring;
        this.self = self;
        this.participant = participant;
        rank = wiring.ranks()[self.index];
        outbox = new Outbox(wiring, self, out);
        inlets = in.stream()
                .map(link -> new Inlet(link, wiring.traces().getOrDefault(link, Wiring.Span.NONE)))
                .toArray(Inlet[]::new);
        wake = participant::onWake;
        agenda.add(new Event.Wake(0, rank, count++, context -> start()));
    }

    void grant(long newBound, List<Event.Batch> arrivals) {
        bound = newBound;
        for (int i = 0; i < arrivals.size(); i++) {
            Event.Batch batch = arrivals.get(i);
            if (inlet(batch.link).collector != null) {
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
            while (!stopped) {
                backlog.drain(agenda.first(), bound, collectOne);
                if (agenda.first().due >= bound) {
                    break;
                }
                if (!handle(agenda.first())) {
                    state = Report.State.WAITING;
                    break;
                }
                if (!newSolves.isEmpty()) {
                    newSolves.forEach(solver);
                    newSolves.clear();
                }
            }
        } catch (Throwable e) {
            stopped = true;
            boolean plain = e instanceof IllegalStateException && e.getMessage() != null;
            failure = SimulationException.of(self, now, plain ? String.valueOf(e.getMessage()) : e.toString(), e);
        }
        busyWith.setOpaque(0);
        return report(stopped ? Report.State.STOPPED : state, failure);
    }

    private boolean handle(Event event) {
        if (event instanceof Event.Batch batch) {
            deliver(batch);
        } else if (event instanceof Event.Wake due) {
            agenda.removeFirst();
            begin(due.due);
            due.action.accept(this);
        } else {
            return finish((Event.Solve<?>) event);
        }
        return true;
    }

    private boolean finish(Event.Solve<?> solve) {
        Consumer<Context> delivery = solve.poll();
        agenda.firstPostponed();
        backlog.drain(agenda.first(), bound, collectOne);
        if (!agenda.first().equals(solve) || solve.due >= bound) {
            return true;
        }
        if (delivery == null) {
            return false;
        }
        agenda.removeFirst();
        begin(solve.due);
        solves++;
        solveNanos += solve.elapsedNanos();
        delivery.accept(this);
        return true;
    }

    private void deliver(Event.Batch batch) {
        Inlet inlet = inlet(batch.link);
        begin(batch.due);
        sentMicros = batch.sentMicros();
        Object message = arrive(inlet, batch);
        if (batch.advance()) {
            agenda.firstPostponed();
        } else {
            agenda.removeFirst();
        }
        if (message != null) {
            listening = inlet.reactive ? null : inlet;
            Objects.requireNonNull(inlet.handler).accept(this, message);
            listening = null;
        }
    }

    private void collectOne(Event.Batch batch) {
        Inlet inlet = inlet(batch.link);
        now = batch.due;
        busyWith.setRelease(++events);
        Object message = arrive(inlet, batch);
        if (message != null) {
            listening = inlet;
            Objects.requireNonNull(inlet.collector).accept(message, batch.sentMicros());
            listening = null;
        }
    }

    /** Counts and traces the batch's next message, and returns it unless it was lost. */
    private @Nullable Object arrive(Inlet inlet, Event.Batch batch) {
        Transit transit = inlet.arrive(batch);
        if (transit != null) {
            records.add(new Report.Entry(batch.due, rank, batch.senderRank, batch.count, transit));
        }
        return batch.message();
    }

    private Inlet inlet(Link<?> link) {
        return inlets[wiring.inlets()[link.index]];
    }

    private void begin(long stamp) {
        eventsAtStamp = stamp == now ? eventsAtStamp + 1 : 0;
        now = stamp;
        sentMicros = Stamp.micros(stamp);
        busyWith.setRelease(++events);
        if (Stamp.depth(stamp) == Stamp.MAX_DEPTH || eventsAtStamp > MAX_EVENTS_AT_ONE_STAMP) {
            throw new IllegalStateException("it loops in phase " + Stamp.phase(stamp) + " without time passing");
        }
    }

    private void start() {
        starting = true;
        participant.onStart(this);
        starting = false;
        reactive = new ArrayList<>();
        for (Inlet inlet : inlets) {
            if (!inlet.isHandled() && !stopped) {
                throw new IllegalStateException("onStart neither listens nor reacts to " + inlet.link);
            }
            if (inlet.reactive) {
                reactive.add(inlet.link);
            }
        }
    }

    private Report report(Report.State state, @Nullable SimulationException failure) {
        if (stopped) {
            agenda.clear();
            backlog.clear();
        }
        long nextSend = Stamp.NEVER;
        for (int i = 0; i < agenda.size(); i++) {
            Event event = agenda.get(i);
            if (!(event instanceof Event.Batch batch) || inlet(batch.link).reactive) {
                nextSend = Math.min(nextSend, event.due);
            }
        }
        List<Report.Entry> made = List.of();
        if (!records.isEmpty()) {
            made = records;
            records = new ArrayList<>();
        }
        Report report = new Report(
                self,
                state,
                now,
                Math.min(agenda.first().due, backlog.earliest()),
                nextSend,
                outbox.drain(),
                made,
                reactive,
                failure);
        reactive = List.of();
        return report;
    }

    /** Whether the wall clock moves this participant's virtual time on while it waits. */
    boolean awaitsMeasuredSolve() {
        return agenda.first() instanceof Event.Solve<?> solve && solve.measured();
    }

    Statistics.Traffic traffic(Link<?> link) {
        return inlet(link).tally.traffic(link);
    }

    long solves() {
        return solves;
    }

    long solveNanos() {
        return solveNanos;
    }

    long now() {
        return now;
    }

    @Override
    public long nowMicros() {
        return Stamp.micros(now);
    }

    @Override
    public long sentMicros() {
        return sentMicros;
    }

    @Override
    @SuppressWarnings("unchecked") // Here and below: only send(Link<M>, M) puts messages on the link.
    public <M> void listen(Link<M> link, BiConsumer<Context, ? super M> handler) {
        claim(link).handler = (BiConsumer<Context, Object>) handler;
    }

    @Override
    @SuppressWarnings("unchecked")
    public <M> void collect(Link<M> link, ObjLongConsumer<? super M> handler) {
        claim(link).collector = (ObjLongConsumer<Object>) handler;
    }

    @Override
    public <M> void react(Link<M> link, BiConsumer<Context, ? super M> handler) {
        listen(link, handler);
        inlet(link).reactive = true;
    }

    private Inlet claim(Link<?> link) {
        if (!starting || !link.receiver().equals(self) || inlet(link).isHandled()) {
            throw new IllegalStateException("only its receiver may handle " + link + ", once, in onStart");
        }
        return inlet(link);
    }

    @Override
    public <M> void send(Link<M> link, M message) {
        requireActive();
        if (!link.sender().equals(self)) {
            throw new IllegalStateException("it is not the sender of " + link);
        }
        outbox.send(link, Objects.requireNonNull(message, "a message cannot be null"), now, count++);
    }

    @Override
    public void wakeAt(long micros, Phase phase) {
        wakeAt(micros, phase, wake);
    }

    @Override
    public void wakeAt(long micros, Phase phase, Consumer<Context> action) {
        requireActive();
        long due = micros < 0 ? -1 : Stamp.of(micros, phase);
        if (due < now - Stamp.depth(now)) {
            throw new IllegalStateException("in phase " + Stamp.phase(now) + " it asked to wake in the past, at "
                    + Time.describe(micros) + " in phase " + phase);
        }
        agenda.add(new Event.Wake(Math.max(due, now + 1), rank, count++, action));
    }

    @Override
    public <R> void solve(Supplier<R> work, long durationMicros, BiConsumer<Context, ? super R> done) {
        if (durationMicros < 0) {
            throw new IllegalStateException("a solve cannot end in the past, after " + Time.describe(durationMicros));
        }
        startSolve(new Event.Solve<>(now, durationMicros, 0, rank, count++, work, done));
    }

    @Override
    public <R> void solveMeasured(Supplier<R> work, double factor, BiConsumer<Context, ? super R> done) {
        if (!(factor > 0)) {
            throw new IllegalStateException("a measured solve needs a factor above 0, not " + factor);
        }
        startSolve(new Event.Solve<>(now, 0, factor, rank, count++, work, done));
    }

    private void startSolve(Event.Solve<?> solve) {
        requireActive();
        agenda.add(solve);
        newSolves.add(solve);
    }

    @Override
    public void record(Object value) {
        records.add(new Report.Entry(
                now, rank, Report.Entry.OWN, count++, Objects.requireNonNull(value, "a record cannot be null")));
    }

    @Override
    public RandomGenerator random(String purpose) {
        return RandomStream.of(wiring.seed(), "participant", self.name(), purpose);
    }

    @Override
    public void stop() {
        requireActive();
        stopped = true;
    }

    private void requireActive() {
        if (listening != null) {
            throw new IllegalStateException("it declared that it only listens to " + listening.link
                    + ", and then acted on a message; use react in place of listen");
        }
    }
}
