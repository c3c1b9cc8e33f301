package org.tickwatt.actors;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.tickwatt.actors.internal.Series;

/** What one participant sees of the kernel: it checks what the participant asks for, and files it for its {@link Runner}. */
final class Desk implements Context {
    static final String NO_MESSAGE = "a message cannot be null";
    static final int FREE = -1;
    static final int STEPPING = -2;

    /** Catches a loop that multiplies its messages, long before the depth limit would. */
    private static final int MAX_EVENTS_AT_ONE_STAMP = 1_000_000;

    /** For the watchdog: the number of the event being handled, or zero. */
    final AtomicLong busyWith = new AtomicLong();

    final int rank;
    final Agenda agenda = new Agenda();
    final Outbox outbox;
    final List<Event.Solve<?>> newSolves = new ArrayList<>();

    long now;
    long count;
    boolean stopped;

    private final Address self;
    private final Participant participant;
    private final Wiring wiring;
    private final Inlet[] inlets;
    private final Consumer<Context> wake;

    private List<Report.Entry> records = new ArrayList<>();
    private List<Link<?>> reactive = List.of();
    private long sentMicros;
    private long events;
    private int eventsAtStamp;
    private boolean starting;
    private int restriction = FREE;

    Desk(Wiring wiring, Address self, Participant participant, List<Link<?>> in, List<Link<?>> out) {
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

    Inlet inlet(Link<?> link) {
        return inlets[link.inlet];
    }

    void begin(long stamp) {
        eventsAtStamp = stamp == now ? eventsAtStamp + 1 : 0;
        enter(stamp, Stamp.micros(stamp));
        if (Stamp.depth(stamp) == Stamp.MAX_DEPTH || eventsAtStamp > MAX_EVENTS_AT_ONE_STAMP) {
            throw new IllegalStateException("it loops in phase " + Stamp.phase(stamp) + " without time passing");
        }
    }

    /** As {@link #begin}, for an event that is known to be part of no loop. */
    void enter(long stamp, long itsSentMicros) {
        now = stamp;
        sentMicros = itsSentMicros;
        busyWith.setRelease(++events);
    }

    /** Says why the handler may not act: {@link #STEPPING}, or the index of a link that it only listens to. */
    void restrict(int cause) {
        restriction = cause;
    }

    /** Hands over the batch's next message, and returns whether there is another. */
    boolean deliver(Batch batch) {
        if (!batch.confirm()) {
            return false;
        }
        Inlet inlet = batch.inlet;
        begin(batch.due);
        sentMicros = batch.sentMicros;
        Object message = arrive(inlet, batch);
        if (message != null) {
            restriction = inlet.reactive ? FREE : inlet.linkIndex;
            Objects.requireNonNull(inlet.handler).accept(this, message);
            restriction = FREE;
        } else if (inlet.link.nextHop != null) {
            outbox.send(inlet.link.nextHop, null, now, count++, sentMicros, 0);
        }
        return batch.advance();
    }

    /** Hands over each message that comes before both the event and the bound, and returns whether any is left. */
    boolean gather(Batch batch, Event next, long bound) {
        Inlet inlet = batch.inlet;
        ObjLongConsumer<Object> collector = Objects.requireNonNull(inlet.collector);
        boolean more = true;
        restriction = inlet.linkIndex;
        if (batch instanceof Batch.Regular regular) {
            gatherInTime(inlet, regular, Math.min(bound, next.due));
        }
        while (more && batch.due < bound) {
            more = batch.confirm();
            if (!more || !batch.precedes(next)) {
                break;
            }
            now = batch.due;
            busyWith.setRelease(++events);
            Object message = arrive(inlet, batch);
            if (message != null) {
                collector.accept(message, batch.sentMicros);
            }
            more = batch.advance();
        }
        restriction = FREE;
        return more;
    }

    /** Takes those before the limit in one loop, as far as they need no trace. */
    private void gatherInTime(Inlet inlet, Batch.Regular batch, long limit) {
        ObjLongConsumer<Object> collector = Objects.requireNonNull(inlet.collector);
        int most = inlet.untraced(batch);
        int steps = 0;
        for (long later = 0; steps < most && batch.due + Stamp.span(later) < limit; later += batch.stepMicros) {
            enter(batch.due + Stamp.span(later), batch.sentMicros + later);
            collector.accept(batch.messages.get(batch.read + steps++), batch.sentMicros + later);
        }
        inlet.pass(batch, steps);
    }

    /** Counts and traces the batch's next message, and returns it unless it was lost. */
    private @Nullable Object arrive(Inlet inlet, Batch batch) {
        Transit transit = inlet.arrive(batch);
        if (transit != null) {
            records.add(new Report.Entry(batch.due, rank, batch.senderRank, batch.count, transit));
        }
        return batch.message();
    }

    List<Report.Entry> takeRecords() {
        if (records.isEmpty()) {
            return List.of();
        }
        List<Report.Entry> made = records;
        records = new ArrayList<>();
        return made;
    }

    /** Only once, after the start. */
    List<Link<?>> takeReactive() {
        List<Link<?>> links = reactive;
        reactive = List.of();
        return links;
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
        BiConsumer<Context, Object> own = (BiConsumer<Context, Object>) handler;
        claim(link).handler = link.isView() ? (c, message) -> own.accept(c, link.fromWire.apply(message)) : own;
    }

    @Override
    @SuppressWarnings("unchecked")
    public <M> void collect(Link<M> link, ObjLongConsumer<? super M> handler) {
        ObjLongConsumer<Object> own = (ObjLongConsumer<Object>) handler;
        claim(link).collector = link.isView() ? (message, sent) -> own.accept(link.fromWire.apply(message), sent) : own;
    }

    @Override
    public <M> void react(Link<M> link, BiConsumer<Context, ? super M> handler) {
        listen(link, handler);
        inlet(link).reactive = true;
    }

    @Override
    @SuppressWarnings("unchecked")
    public <M> void relay(Link<M> link, BiFunction<Context, ? super M, List<Relayed<M>>> handler) {
        Link<?> hop = link.firstHop;
        while (hop.nextHop != null && hop.to != self.index) {
            hop = hop.nextHop;
        }
        Link<?> onward = hop.nextHop;
        if (!starting || onward == null || inlet(hop).isHandled()) {
            throw new IllegalStateException("only one that " + link + " passes through may relay it, once, in onStart");
        }
        inlet(hop).reactive = true;
        inlet(hop).handler = (c, message) -> {
            List<Relayed<M>> copies = handler.apply(c, (M) message);
            if (copies.isEmpty()) {
                outbox.send(onward, null, now, count++, sentMicros, 0);
            }
            copies.forEach(copy -> outbox.send(onward, copy.message(), now, count++, sentMicros, copy.delayMicros()));
        };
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
        Objects.requireNonNull(message, NO_MESSAGE);
        outbox.send(own(link.wire), link.isView() ? link.toWire.apply(message) : message, now, count++);
    }

    /** Where this participant's messages enter the link. */
    Link<?> own(Link<?> link) {
        if (!link.sender().equals(self)) {
            throw new IllegalStateException("it is not the sender of " + link);
        }
        return link.firstHop;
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
        if (due == Stamp.NEVER) {
            count++;
        } else if (!(action instanceof Series<Context> series)) {
            agenda.add(new Event.Wake(Math.max(due, now + 1), rank, count++, action));
        } else if (due > now) {
            agenda.add(new Pulse(due, count++, series, this));
        } else {
            throw new IllegalStateException("a series must begin in a later phase than " + Stamp.phase(now));
        }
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
        if (restriction >= 0) {
            throw new IllegalStateException("it declared that it only listens to "
                    + wiring.links().get(restriction) + ", and then acted on a message; use react in place of listen");
        }
        if (restriction == STEPPING) {
            throw new IllegalStateException("a step of a series may only record, and give its message");
        }
    }
}
