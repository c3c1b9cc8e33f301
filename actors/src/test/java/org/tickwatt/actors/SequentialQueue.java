package org.tickwatt.actors;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.tickwatt.actors.internal.Series;

/** The oracle: one global event queue, with no lookahead, no threads and none of the kernel's stamp arithmetic. */
final class SequentialQueue {
    private record When(long micros, Phase phase, int depth) {
        When after(long delay) {
            return delay == 0 ? new When(micros, phase, depth + 1) : new When(micros + delay, phase, 1);
        }
    }

    private record Item(When when, Node receiver, String sender, long count, long sent, Consumer<Context> action) {}

    private final PriorityQueue<Item> queue = new PriorityQueue<>(Comparator.<Item>comparingLong(i -> i.when.micros)
            .thenComparing(i -> i.when.phase)
            .thenComparingInt(i -> i.when.depth)
            .thenComparing(i -> i.receiver.address.name())
            .thenComparing(i -> i.sender)
            .thenComparingLong(i -> i.count));
    private final Map<Address, Node> nodes = new HashMap<>();
    private final List<Object> records = new ArrayList<>();
    private final long seed;

    SequentialQueue(long seed) {
        this.seed = seed;
    }

    void host(Address address, Participant participant) {
        Node node = new Node(address, participant);
        nodes.put(address, node);
        node.schedule(new When(0, Phase.MEASURE, 0), participant::onStart);
    }

    List<Object> run(long endMicros) {
        while (!queue.isEmpty() && queue.peek().when.micros <= endMicros) {
            Item item = queue.remove();
            if (!item.receiver.stopped) {
                item.receiver.current = item;
                item.action.accept(item.receiver);
            }
        }
        return records;
    }

    private final class Node implements Context {
        final Address address;
        final Participant participant;
        final Map<Link<?>, BiConsumer<Context, ?>> handlers = new HashMap<>();
        final Map<Link<?>, RandomGenerator> streams = new HashMap<>();
        Item current;
        long count;
        boolean stopped;

        Node(Address address, Participant participant) {
            this.address = address;
            this.participant = participant;
        }

        void schedule(When when, Consumer<Context> action) {
            queue.add(new Item(when, this, address.name(), count++, when.micros, action));
        }

        @Override
        public long nowMicros() {
            return current.when.micros;
        }

        @Override
        public long sentMicros() {
            return current.sent;
        }

        @Override
        public <M> void listen(Link<M> link, BiConsumer<Context, ? super M> handler) {
            handlers.put(link, handler);
        }

        @Override
        public <M> void collect(Link<M> link, ObjLongConsumer<? super M> handler) {
            listen(link, (c, message) -> handler.accept(message, c.sentMicros()));
        }

        @Override
        public <M> void relay(Link<M> link, BiFunction<Context, ? super M, List<Relayed<M>>> handler) {
            throw new UnsupportedOperationException("the random graphs have no relays");
        }

        @Override
        public <M> void react(Link<M> link, BiConsumer<Context, ? super M> handler) {
            handlers.put(link, handler);
        }

        @Override
        @SuppressWarnings("unchecked")
        public <M> void send(Link<M> link, M message) {
            RandomGenerator random = streams.computeIfAbsent(
                    link,
                    l -> RandomStream.of(
                            seed, "link", l.name(), address.name(), l.receiver().name()));
            long delay = link.channel.delayMicros(nowMicros(), random);
            Node to = nodes.get(link.receiver());
            if (delay != Channel.LOST) {
                Consumer<Context> action = c -> ((BiConsumer<Context, M>) to.handlers.get(link)).accept(c, message);
                queue.add(new Item(current.when.after(delay), to, address.name(), count++, nowMicros(), action));
            }
        }

        @Override
        public void wakeAt(long micros, Phase phase, Consumer<Context> action) {
            boolean now = micros == nowMicros() && phase == current.when.phase;
            schedule(now ? current.when.after(0) : new When(micros, phase, 0), plain(action, phase));
        }

        /** A series, as the wake-ups and sends that it stands for. */
        @SuppressWarnings("unchecked")
        private Consumer<Context> plain(Consumer<Context> action, Phase phase) {
            if (!(action instanceof Series<Context> series)) {
                return action;
            }
            return c -> {
                c.send((List<Link<Object>>) series.links(), series.message().apply(c));
                if (series.steps() == 1) {
                    series.then().accept(c);
                } else {
                    Series<Context> rest = new Series<>(
                            series.stepMicros(), series.steps() - 1, series.links(), series.message(), series.then());
                    c.wakeAt(nowMicros() + series.stepMicros(), phase, rest);
                }
            };
        }

        @Override
        public void wakeAt(long micros, Phase phase) {
            wakeAt(micros, phase, participant::onWake);
        }

        @Override
        public <R> void solve(Supplier<R> work, long durationMicros, BiConsumer<Context, ? super R> done) {
            R result = work.get();
            schedule(current.when.after(durationMicros), c -> done.accept(c, result));
        }

        @Override
        public <R> void solveMeasured(Supplier<R> work, double factor, BiConsumer<Context, ? super R> done) {
            throw new UnsupportedOperationException("wall time has no oracle");
        }

        @Override
        public void record(Object value) {
            records.add(value);
        }

        @Override
        public RandomGenerator random(String purpose) {
            return RandomStream.of(seed, "participant", address.name(), purpose);
        }

        @Override
        public void stop() {
            stopped = true;
        }
    }
}
