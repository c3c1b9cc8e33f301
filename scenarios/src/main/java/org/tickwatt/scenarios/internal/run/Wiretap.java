package org.tickwatt.scenarios.internal.run;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.tickwatt.actors.Context;
import org.tickwatt.actors.Link;
import org.tickwatt.actors.Participant;
import org.tickwatt.actors.Relayed;
import org.tickwatt.market.protocol.Packet;
import org.tickwatt.market.protocol.Tap;

/** The participant in the middle of one link that shows each message to a {@link Tap}. */
final class Wiretap<M> implements Participant {
    private final Link<M> link;
    private final BiFunction<M, Payloads.Edit, M> payload;
    private final Function<RandomGenerator, Tap> source;
    private volatile @Nullable Tap tap;

    Wiretap(Link<M> link, BiFunction<M, Payloads.Edit, M> payload, Function<RandomGenerator, Tap> source) {
        this.link = link;
        this.payload = payload;
        this.source = source;
    }

    @Override
    public void onStart(Context context) {
        Tap opened = source.apply(context.random("tap"));
        tap = opened;
        context.relay(link, (c, message) -> {
            Packet packet = packet(message, c.sentMicros());
            return Objects.requireNonNull(opened.pass(packet), "the tap returned null; an empty list drops a message")
                    .stream()
                    .map(copy -> new Relayed<>(changed(message, packet.values(), copy.values()), copy.delayMicros()))
                    .toList();
        });
    }

    private Packet packet(M message, long sentMicros) {
        List<String> labels = new ArrayList<>();
        List<Double> values = new ArrayList<>();
        var unused = payload.apply(message, (label, value) -> {
            labels.add(label);
            values.add(value);
            return value;
        });
        return new Packet(sentMicros, labels, values, 0);
    }

    private M changed(M message, List<Double> before, List<Double> after) {
        if (after.size() != before.size()) {
            throw new IllegalStateException(
                    "the tap gave " + after.size() + " values for a message of " + before.size());
        }
        Iterator<Double> next = after.iterator();
        return after.equals(before) ? message : payload.apply(message, (label, value) -> next.next());
    }

    @Override
    public void close() {
        Tap opened = tap;
        if (opened != null) {
            opened.close();
        }
    }
}
