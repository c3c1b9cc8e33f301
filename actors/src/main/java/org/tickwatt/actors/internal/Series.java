package org.tickwatt.actors.internal;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * An action for {@code wakeAt} that stands for {@code steps} wake-ups in one phase, each of which sends one message on
 * all the links. The kernel takes them in one loop, and keeps their messages on one tape for all receivers.
 *
 * @param <C> the participant's context; this package lies below it and below the links, and so can name neither
 * @param message may record, but not send, wake, solve or stop
 * @param tapes makes a tape for so many messages
 * @param then runs in the last wake-up, after its message is sent
 */
public record Series<C>(
        long stepMicros, int steps, List<?> links, Function<C, ?> message, IntFunction<Tape> tapes, Consumer<C> then)
        implements Consumer<C> {
    public Series {
        if (stepMicros <= 0 || steps <= 0) {
            throw new IllegalArgumentException("a series needs at least one step, and time between two");
        }
    }

    public Series(long stepMicros, int steps, List<?> links, Function<C, ?> message, Consumer<C> then) {
        this(stepMicros, steps, links, message, Tape::ofObjects, then);
    }

    @Override
    public void accept(C context) {
        then.accept(context);
    }
}
