package org.tickwatt.scenarios.internal.run;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import org.tickwatt.actors.Context;
import org.tickwatt.actors.Link;
import org.tickwatt.actors.Participant;
import org.tickwatt.actors.Relayed;
import org.tickwatt.scenarios.internal.model.NetworkSpec;

/** One of {@code networks}: it sends one message at a time, first in first out, and loses those that find no room to wait. */
final class SharedQueue implements Participant {
    private final NetworkSpec spec;
    private final List<Consumer<Context>> links = new ArrayList<>();
    /** When each message that it holds will be through. Fractions are kept, so that any rate is met exactly. */
    private final Deque<Double> throughMicros = new ArrayDeque<>();

    private final long endMicros;
    private long offered;
    private long lost;
    /** How long it would take to send all that was offered. */
    private double workMicros;

    SharedQueue(NetworkSpec spec, long endMicros) {
        this.spec = spec;
        this.endMicros = endMicros;
    }

    /** Events may route the link elsewhere for a time; a message that was sent then passes at once. */
    <M> void carry(Link<M> link, LongPredicate usesItAt) {
        links.add(context -> context.relay(
                link,
                (c, message) -> usesItAt.test(c.sentMicros())
                        ? enqueue(message, c.nowMicros())
                        : List.of(new Relayed<>(message, 0))));
    }

    @Override
    public void onStart(Context context) {
        links.forEach(link -> link.accept(context));
    }

    /** Present if its queue overflowed, or if it was offered more work than the run has time for. */
    Optional<String> warning() {
        double load = workMicros / (double) endMicros;
        if (lost == 0 && load <= 1) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "networks.%s was offered more than it can carry: %,d messages, or %.0f%% of its rate over the run, of which"
                        + " a full queue lost %,d. Unless that is the study, raise its %s.",
                spec.name(),
                offered,
                100 * load,
                lost,
                load > 1 ? "messages-per-s" : "queue"));
    }

    private <M> List<Relayed<M>> enqueue(M message, long nowMicros) {
        NetworkSpec.Terms terms = spec.terms().at(nowMicros);
        while (!throughMicros.isEmpty() && Math.round(throughMicros.getFirst()) <= nowMicros) {
            throughMicros.removeFirst();
        }
        boolean full = throughMicros.size() > terms.queue();
        // How far it gets beyond the end depends on the clock's window, and the warning must not.
        if (nowMicros < endMicros) {
            offered++;
            lost += full ? 1 : 0;
            workMicros += terms.serviceMicros();
        }
        if (full) {
            return List.of();
        }
        double begins = throughMicros.isEmpty() ? (double) nowMicros : throughMicros.getLast();
        throughMicros.add(begins + terms.serviceMicros());
        return List.of(new Relayed<>(message, Math.round(throughMicros.getLast()) - nowMicros));
    }
}
