package org.tickwatt.actors;

import java.util.OptionalLong;
import java.util.function.BiConsumer;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/** The receiving end of a link: how it is handled, and what it has carried. */
final class Inlet {
    final Link<?> link;
    final int linkIndex;
    final Tally tally = new Tally();
    boolean reactive;

    @Nullable
    BiConsumer<Context, Object> handler;

    @Nullable
    ObjLongConsumer<Object> collector;

    private final long traceFromMicros;
    private final long traceUntilMicros;
    private final long lateMicros;

    Inlet(Link<?> link, Wiring.Span trace) {
        this.link = link;
        linkIndex = link.index;
        traceFromMicros = trace.fromMicros();
        traceUntilMicros = trace.untilMicros();
        lateMicros = trace.lateMicros();
    }

    boolean isHandled() {
        return handler != null || collector != null;
    }

    /** How many of the batch's next messages are sent and need no trace, its last one aside. */
    int untraced(Batch.Regular batch) {
        if (Stamp.micros(batch.due) - batch.sentMicros > lateMicros) {
            return 0;
        }
        long before = batch.sentMicros >= traceUntilMicros
                ? Long.MAX_VALUE
                : Math.max(0, traceFromMicros - batch.sentMicros) / batch.stepMicros;
        return (int) Math.min(before, batch.skippable());
    }

    /** Counts so many {@link #untraced} messages at once, and moves the batch past them. */
    void pass(Batch.Regular batch, int steps) {
        tally.deliverAlike(Stamp.micros(batch.due) - batch.sentMicros, steps);
        batch.skip(steps);
    }

    /** Counts the batch's next message, and describes it if it is traced. */
    @Nullable
    Transit arrive(Batch batch) {
        long sentMicros = batch.sentMicros;
        long dueMicros = Stamp.micros(batch.due);
        boolean lost = batch.message() == null;
        if (lost) {
            tally.lose();
        } else {
            tally.deliver(dueMicros - sentMicros);
        }
        boolean late = lost ? lateMicros != Wiring.Span.NEVER_LATE : dueMicros - sentMicros > lateMicros;
        if (!late && (sentMicros < traceFromMicros || sentMicros >= traceUntilMicros)) {
            return null;
        }
        return new Transit(link, sentMicros, lost ? OptionalLong.empty() : OptionalLong.of(dueMicros));
    }
}
