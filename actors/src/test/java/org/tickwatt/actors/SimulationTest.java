package org.tickwatt.actors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulationTest {
    private final Simulation simulation = new Simulation(1);
    private final Address source = simulation.address("source");
    private final Address sink = simulation.address("sink");
    private final List<Object> records = new ArrayList<>();

    private static Participant every(long period, Consumer<Context> action) {
        return new Participant() {
            @Override
            public void onStart(Context context) {
                context.wakeAt(0, Phase.DISPATCH);
            }

            @Override
            public void onWake(Context context) {
                action.accept(context);
                context.wakeAfter(period, Phase.DISPATCH);
            }
        };
    }

    private Statistics stream(Channel channel, long endMicros) {
        Link<String> link = simulation.link("signal", source, sink, channel);
        simulation.host(source, every(Time.SECOND, context -> context.send(link, "tick")));
        simulation.host(sink, context -> context.listen(link, (c, m) -> {}));
        return simulation
                .trace(link, Time.SECOND, 2 * Time.SECOND)
                .endAfter(endMicros)
                .run(records::add);
    }

    @Test
    void anOpenLoopRunsAWindowPerGrant() {
        Statistics statistics = stream(Channel.IDEAL, 10 * Time.HOUR);
        assertThat(statistics.links().get(0).sent()).isEqualTo(36_001);
        assertThat(statistics.grants()).isLessThan(50);
    }

    @Test
    void eachEndOfALinkMayHaveItsOwnFormOfTheMessages() {
        Link<Integer> link = simulation.link("count", source, sink, Channel.IDEAL);
        Link<String> words = link.sentAs(String::length);
        Link<Double> halves = link.receivedAs(letters -> letters / 2.0);
        simulation.host(source, every(Time.HOUR, context -> context.send(words, "three")));
        simulation.host(sink, context -> context.listen(halves, Context::record));
        simulation.endAfter(Time.SECOND).run(records::add);
        assertThat(records).containsExactly(2.5);
    }

    @Test
    void countsLossesAndDelayPercentiles() {
        Channel channel = (sent, random) -> sent % (4 * Time.SECOND) == 0 ? Channel.LOST : random.nextLong(Time.SECOND);
        Statistics.Traffic traffic =
                stream(channel, 40_000 * Time.SECOND - 1).links().get(0);
        assertThat(traffic.sent()).isEqualTo(40_000);
        assertThat(traffic.lost()).isEqualTo(10_000);
        assertThat(traffic.p50Micros()).isCloseTo(500_000, withinPercentage(2));
        assertThat(traffic.p99Micros()).isCloseTo(990_000, withinPercentage(1));
    }

    @Test
    void tracesOnlyTheSpanAskedFor() {

        Link<?> link = stream(Channel.fixed(7), Time.MINUTE).links().get(0).link();
        assertThat(records).containsExactly(new Transit(link, Time.SECOND, OptionalLong.of(Time.SECOND + 7)));
    }

    @Test
    void theRunEndsWithItsLeader() {
        simulation.host(source, every(Time.SECOND, context -> context.record(context.nowMicros())));
        simulation.host(sink, context -> context.wakeAt(2 * Time.SECOND, Phase.SETTLE, Context::stop));
        simulation.endWith(sink).run(records::add);
        assertThat(records).containsExactly(0L, Time.SECOND);
    }

    /** The solver cannot end before the sink, which depends on the source, has reached one second. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void timeGoesOnWhileASolverWorks(boolean measured) {
        AtomicBoolean reached = new AtomicBoolean();
        Link<String> link = simulation.link("offer", source, sink, Channel.IDEAL);
        simulation.host(source, context -> {
            Supplier<String> work = () -> {
                await().untilTrue(reached);
                return "offer";
            };
            if (measured) {
                context.solveMeasured(work, 100, (c, offer) -> c.send(link, offer));
            } else {
                context.solve(work, Time.MINUTE, (c, offer) -> c.send(link, offer));
            }
        });
        simulation.host(sink, context -> {
            context.listen(link, (c, offer) -> c.record(c.nowMicros()));
            context.wakeAt(Time.SECOND, Phase.CLEAR, c -> reached.set(true));
        });
        Statistics statistics = simulation.threads(1).run(records::add);
        assertThat(records).containsExactly(measured ? (long) (100.0 * statistics.solveNanos() / 1000) : Time.MINUTE);
    }

    @Test
    void streamsDifferByNameAndDoNotRepeatAcrossSeeds() {
        assertThat(List.of(
                        RandomStream.of(1, "a").nextLong(),
                        RandomStream.of(1, "b").nextLong(),
                        RandomStream.of(2, "a").nextLong(),
                        RandomStream.of(1, "a", "b").nextLong(),
                        RandomStream.of(1, "ab").nextLong()))
                .doesNotHaveDuplicates();
    }
}
