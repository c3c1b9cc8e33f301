package org.tickwatt.actors;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.random.RandomGenerator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.tickwatt.actors.internal.Series;

class RandomGraphTest {
    private static final long END = 400;

    @Property(tries = 200, seed = "1", shrinking = ShrinkingMode.OFF)
    void anyWindowThreadCountAndGroupingMatchesOneSequentialQueue(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 500) int window,
            @ForAll @IntRange(min = 1, max = 4) int threads) {
        SequentialQueue oracle = new SequentialQueue(seed);
        build(seed, new Simulation(seed), oracle::host);
        Simulation simulation =
                new Simulation(seed).window(window).threads(threads).endAfter(END);
        SplittableRandom grouping = new SplittableRandom(seed + window);
        int groups = grouping.nextInt(1, 5);
        build(seed, simulation, (address, member) -> simulation.host(address, member, "g" + grouping.nextInt(groups)));

        List<Object> records = new ArrayList<>();
        simulation.run(records::add);

        assertThat(records).isNotEmpty().isEqualTo(oracle.run(END));
    }

    private static void build(long seed, Simulation simulation, BiConsumer<Address, Participant> host) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Address> addresses = new ArrayList<>();
        for (int i = random.nextInt(2, 9); i > 0; i--) {
            addresses.add(simulation.address(random.nextInt(100) + "-" + i));
        }
        List<Link<Long>> links = new ArrayList<>();
        for (int i = random.nextInt(1, 20); i > 0; i--) {
            Address from = addresses.get(random.nextInt(addresses.size()));
            Address to = addresses.get(random.nextInt(addresses.size()));
            links.add(simulation.link("l" + i, from, to, channel(random)));
        }
        addresses.forEach(address -> host.accept(address, new Chatter(address, links)));
    }

    private static Channel channel(SplittableRandom shape) {
        int least = shape.nextInt(3) * shape.nextInt(6);
        if (shape.nextInt(3) == 0) {
            return Channel.fixed(least);
        }
        int spread = 1 + shape.nextInt(2) * shape.nextInt(40);
        double loss = shape.nextInt(2) * 0.2;
        return new Channel() {
            @Override
            public long delayMicros(long sentMicros, RandomGenerator random) {
                return random.nextDouble() < loss ? LOST : least + random.nextInt(spread);
            }

            @Override
            public long minDelayMicros() {
                return least;
            }
        };
    }

    /** Folds everything it sees into a hash, so that one event out of order changes all it does afterwards. */
    private static final class Chatter implements Participant {
        private final Address self;
        private final List<Link<Long>> links;
        private RandomGenerator random;
        private long hash;
        private long solved;

        Chatter(Address self, List<Link<Long>> links) {
            this.self = self;
            this.links = links;
        }

        @Override
        public void onStart(Context context) {
            random = context.random("choices");
            for (Link<Long> link : links) {
                if (link.receiver().equals(self) && random.nextInt(3) == 0) {
                    context.collect(link, (value, sent) -> hash += value ^ sent);
                } else if (link.receiver().equals(self) && random.nextBoolean()) {
                    context.listen(link, this::see);
                } else if (link.receiver().equals(self)) {
                    context.react(link, this::answer);
                }
            }
            onWake(context);
            for (int i = random.nextInt(3); i > 0; i--) {
                beginSeries(context);
            }
        }

        private void beginSeries(Context context) {
            List<Link<Long>> some = links.stream()
                    .filter(link -> link.sender().equals(self) && random.nextBoolean())
                    .toList();
            Series<Context> series =
                    new Series<>(random.nextInt(1, 5), random.nextInt(1, 50), some, this::step, last -> {
                        answer(last, 1);
                        beginSeries(last);
                    });
            Phase phase = List.of(Phase.values()).get(random.nextInt(7));
            context.wakeAt(context.nowMicros() + random.nextInt(1, 9), phase, series);
        }

        private Long step(Context context) {
            hash = hash * 31 + context.sentMicros();
            if (random.nextInt(4) == 0) {
                see(context, 2);
            }
            return hash;
        }

        @Override
        public void onWake(Context context) {
            see(context, 0);
            speak(context);
            context.wakeAfter(1 + random.nextInt(20), List.of(Phase.values()).get(random.nextInt(7)));
            if (random.nextInt(6) == 0) {
                context.solve(() -> ++solved, random.nextInt(2) * random.nextLong(30), this::answer);
            }
            if (random.nextInt(150) == 0) {
                context.stop();
            }
        }

        private void answer(Context context, long value) {
            see(context, value);
            if (random.nextInt(3) == 0) {
                speak(context);
            }
        }

        private void see(Context context, long value) {
            hash = hash * 31 + value + context.sentMicros();
            context.record(self + " " + context.nowMicros() + " " + hash);
        }

        private void speak(Context context) {
            List<Link<Long>> own =
                    links.stream().filter(l -> l.sender().equals(self)).toList();
            for (int i = 0; i < 2 && !own.isEmpty(); i++) {
                context.send(own.get(random.nextInt(own.size())), hash);
            }
        }
    }
}
