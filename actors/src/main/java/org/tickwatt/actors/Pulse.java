package org.tickwatt.actors;

import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tickwatt.actors.internal.Series;

/** A {@link Series} under way. It stands in the agenda for its next step. */
final class Pulse extends Event {
    /** Where each grant is one step, a run still has so many, and its batches travel once for them all. */
    private static final int SHORTEST_RUN = 32;

    final Series<Context> series;

    private final Desk desk;
    private final Link<?>[] links;
    private final boolean allFixed;
    private int left;
    /** Null before the first step, and once it is full. */
    private @Nullable Run run;

    Pulse(long due, long count, Series<Context> series, Desk desk) {
        super(due, desk.rank, count);
        this.series = series;
        this.desk = desk;
        left = series.steps();
        links = new Link<?>[series.links().size()];
        boolean fixed = true;
        for (int i = 0; i < links.length; i++) {
            links[i] = desk.own((Link<?>) series.links().get(i));
            fixed &= isFixed(links[i]);
        }
        allFixed = fixed;
    }

    private static boolean isFixed(Link<?> link) {
        return link.channel instanceof FixedChannel;
    }

    boolean isOver() {
        return left == 0;
    }

    /** Whether the step after the next comes before the limit. */
    boolean repeatsBefore(long limit) {
        return left > 1 && Stamp.shifted(due, series.stepMicros()) < limit;
    }

    /** Takes the next step. Only channels that may draw, lose or fail are asked about its message. */
    void step(long bound) {
        desk.begin(due);
        desk.restrict(Desk.STEPPING);
        Object message = Objects.requireNonNull(series.message().apply(desk), Desk.NO_MESSAGE);
        desk.restrict(Desk.FREE);
        for (int i = 0; !allFixed && i < links.length; i++) {
            if (!isFixed(links[i])) {
                desk.outbox.send(links[i], message, due, desk.count + i);
            }
        }
        if (run == null) {
            run = open(message, bound);
        } else {
            run.messages.put(run.size, message);
            run.sent(desk.count);
        }
        if (run.size == run.capacity) {
            run = null;
        }
        count = desk.count + links.length;
        desk.count = count + 1;
        due = Stamp.shifted(due, series.stepMicros());
        left--;
    }

    /** Begins a run with room for all steps before the bound, and sends it off. */
    private Run open(Object first, long bound) {
        long steps = Math.max(SHORTEST_RUN, Stamp.stepsBefore(due, series.stepMicros(), bound));
        int capacity = (int) Math.min(left, steps);
        Run opened = new Run(
                due, series.stepMicros(), links.length + 1, series.tapes().apply(capacity), capacity);
        opened.messages.put(0, first);
        opened.sent(desk.count);
        for (int i = 0; i < links.length; i++) {
            if (isFixed(links[i])) {
                desk.outbox.add(new Batch.Regular(links[i], senderRank, opened, i));
            }
        }
        return opened;
    }

    /**
     * Where exactly one message of the batch comes between two steps, takes them in turn without comparing their
     * times. It leaves to the caller the last step before the limit, the run's last step and the batch's last message.
     */
    void stepInTime(Batch.Regular heard, long limit) {
        Run open = run;
        long stepMicros = series.stepMicros();
        if (open == null
                || !allFixed
                || heard.stepMicros != stepMicros
                || heard.due < due
                || heard.due > Stamp.shifted(due, stepMicros)) {
            return;
        }
        Inlet inlet = heard.inlet;
        long room = Math.min(open.capacity - open.size, Stamp.stepsBefore(due, stepMicros, limit));
        int steps = (int) Math.min(room - 1, inlet.untraced(heard));
        BiConsumer<Context, Object> handler = Objects.requireNonNull(inlet.handler);
        Function<Context, ?> message = series.message();
        for (int i = 0; i < steps; i++) {
            long stamp = due + Stamp.span(i * stepMicros);
            desk.restrict(Desk.STEPPING);
            desk.enter(stamp, Stamp.micros(stamp));
            Object sent = Objects.requireNonNull(message.apply(desk), Desk.NO_MESSAGE);
            open.messages.put(open.size, sent);
            open.sent(desk.count);
            count = desk.count + links.length;
            desk.count = count + 1;
            desk.restrict(heard.link.index);
            desk.enter(heard.due + Stamp.span(i * stepMicros), heard.sentMicros + i * stepMicros);
            handler.accept(desk, heard.messages.get(heard.read + i));
        }
        desk.restrict(Desk.FREE);
        inlet.pass(heard, steps);
        due += Stamp.span(steps * stepMicros);
        left -= steps;
    }
}
