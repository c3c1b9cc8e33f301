package org.tickwatt.actors;

import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.tickwatt.actors.internal.Series;

/** A {@link Series} under way. It stands in the agenda for its next step. */
final class Pulse extends Event {
    final Series<Context> series;

    private final Desk desk;
    private final Link<?>[] links;
    private final boolean allFixed;
    private int left;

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

    /** With room for the next step, and for all that follow before the limit. */
    Run open(long limit) {
        long steps = Math.max(1, Stamp.stepsBefore(due, series.stepMicros(), limit));
        int capacity = (int) Math.min(left, steps);
        return new Run(
                due, series.stepMicros(), links.length + 1, series.tapes().apply(capacity), capacity);
    }

    /** Whether the step after the next comes before the limit. */
    boolean repeatsBefore(long limit) {
        return left > 1 && Stamp.shifted(due, series.stepMicros()) < limit;
    }

    /** Takes a step that has no other to share a run with. */
    void stepAlone() {
        Object message = begin();
        for (int i = 0; i < links.length; i++) {
            desk.outbox.send(links[i], message, due, desk.count + i);
        }
        end();
    }

    /** Takes the next step. Only channels that may draw, lose or fail are asked at once. */
    void step(Run run) {
        Object message = begin();
        long first = desk.count;
        for (int i = 0; !allFixed && i < links.length; i++) {
            if (!isFixed(links[i])) {
                desk.outbox.send(links[i], message, due, first + i);
            }
        }
        run.add(message, first);
        end();
    }

    /**
     * Where exactly one message of the batch comes between two steps, takes them in turn without comparing their
     * times. It leaves the run's last step and the batch's last message to the caller.
     */
    void stepInTime(Run run, Batch.Regular heard) {
        long stepMicros = series.stepMicros();
        if (!allFixed
                || heard.stepMicros != stepMicros
                || heard.due < due
                || heard.due > Stamp.shifted(due, stepMicros)) {
            return;
        }
        Inlet inlet = desk.inlet(heard.link);
        int steps = Math.min(run.capacity - run.size - 1, inlet.untraced(heard));
        BiConsumer<Context, Object> handler = Objects.requireNonNull(inlet.handler);
        Function<Context, ?> message = series.message();
        for (int i = 0; i < steps; i++) {
            long stamp = due + Stamp.span(i * stepMicros);
            desk.restrict(Desk.STEPPING);
            desk.enter(stamp, Stamp.micros(stamp));
            Object sent = Objects.requireNonNull(message.apply(desk), Desk.NO_MESSAGE);
            run.add(sent, desk.count);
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

    private Object begin() {
        desk.begin(due);
        desk.restrict(Desk.STEPPING);
        Object message = Objects.requireNonNull(series.message().apply(desk), Desk.NO_MESSAGE);
        desk.restrict(Desk.FREE);
        return message;
    }

    private void end() {
        count = desk.count + links.length;
        desk.count = count + 1;
        due = Stamp.shifted(due, series.stepMicros());
        left--;
    }

    void close(Run run) {
        for (int i = 0; run.size > 0 && i < links.length; i++) {
            if (isFixed(links[i])) {
                desk.outbox.add(new Batch.Regular(links[i], senderRank, run, i));
            }
        }
    }
}
