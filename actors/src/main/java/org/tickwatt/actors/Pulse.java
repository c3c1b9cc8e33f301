package org.tickwatt.actors;

import java.util.Objects;
import org.tickwatt.actors.internal.Series;

/** A {@link Series} under way. It stands in the agenda for its next step. */
final class Pulse extends Event {
    /** The messages of the steps between two other events, each with its sender's count for the first link. */
    static final class Run {
        final long firstStamp;
        final long stepMicros;
        final Object[] messages;
        final long[] counts;
        int size;

        private Run(long firstStamp, long stepMicros, int capacity) {
            this.firstStamp = firstStamp;
            this.stepMicros = stepMicros;
            messages = new Object[capacity];
            counts = new long[capacity];
        }
    }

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
        long further = (Stamp.micros(limit) - Stamp.micros(due)) / series.stepMicros();
        return new Run(due, series.stepMicros(), (int) Math.min(left, 1 + Math.max(0, further)));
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
        run.messages[run.size] = message;
        run.counts[run.size++] = first;
        end();
    }

    private Object begin() {
        desk.begin(due);
        desk.stepping = true;
        Object message = Objects.requireNonNull(series.message().apply(desk), Desk.NO_MESSAGE);
        desk.stepping = false;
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
