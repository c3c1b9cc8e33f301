package org.tickwatt.actors;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;

/**
 * What a participant can do while it handles an event. Only Tickwatt implements this interface; it may gain methods.
 *
 * <p>A participant declares when it may next send by its wake-ups, its solves and the links that it {@link #react}s
 * to. Prefer {@link #listen}: the fewer events can make it send, the further the others can run without waiting.
 */
public interface Context {
    /** The virtual time of this event. */
    long nowMicros();

    /** When the message being handled was sent. */
    long sentMicros();

    /** In {@code onStart}: handles a link with a promise never to send, wake, solve or stop in the handler. */
    <M> void listen(Link<M> link, BiConsumer<Context, ? super M> handler);

    /**
     * In {@code onStart}: as {@link #listen}, for a handler whose effect does not depend on the order of its calls, such
     * as one that files each message under its send time. Between two other events, collected messages come in any order,
     * which is much faster where many links meet; only those of one link of fixed delay keep their order.
     * The handler gets the message and its send time.
     */
    <M> void collect(Link<M> link, ObjLongConsumer<? super M> handler);

    /** In {@code onStart}: handles a link, and may answer at once. */
    <M> void react(Link<M> link, BiConsumer<Context, ? super M> handler);

    /**
     * In {@code onStart}: handles a link that passes through this participant. What the handler returns travels on under the
     * message's own send time: nothing loses it, and more than one repeats it.
     */
    default <M> void relay(Link<M> link, BiFunction<Context, ? super M, List<Relayed<M>>> handler) {
        throw new UnsupportedOperationException("this context is not Tickwatt's");
    }

    /** Sends now; the link's channel decides when the message arrives. */
    <M> void send(Link<M> link, M message);

    /** Sends one message on each of the links. */
    default <M> void send(List<Link<M>> links, M message) {
        for (int i = 0; i < links.size(); i++) {
            send(links.get(i), message);
        }
    }

    /** Runs {@code action} at a time and phase that are not in the past. */
    void wakeAt(long micros, Phase phase, Consumer<Context> action);

    /** Runs {@link Participant#onWake} at a time and phase that are not in the past. */
    void wakeAt(long micros, Phase phase);

    /** Runs {@link Participant#onWake} after a delay. */
    default void wakeAfter(long delayMicros, Phase phase) {
        wakeAt(nowMicros() + delayMicros, phase);
    }

    /**
     * Runs {@code work} on the solver dispatcher while the simulation goes on, and hands its result to {@code done}
     * {@code durationMicros} from now. The work of a participant's solves is done one piece after another, even where
     * their virtual times overlap, so they may share state with each other, but not with its handlers.
     */
    <R> void solve(Supplier<R> work, long durationMicros, BiConsumer<Context, ? super R> done);

    /** As {@link #solve}, taking {@code factor} times the work's wall time. Such a run does not repeat exactly. */
    <R> void solveMeasured(Supplier<R> work, double factor, BiConsumer<Context, ? super R> done);

    /** Hands an immutable value to the run's {@link Observer}, which sees all records in the order of their events. */
    void record(Object value);

    /** A new stream that depends only on the seed, this participant's name and {@code purpose}. */
    RandomGenerator random(String purpose);

    /** Leaves the simulation. Later wake-ups and messages are dropped, and neither counted nor recorded. */
    void stop();
}
