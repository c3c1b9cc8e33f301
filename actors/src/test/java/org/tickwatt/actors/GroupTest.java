package org.tickwatt.actors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.tickwatt.actors.internal.Series;

/** Participants that share an actor. */
class GroupTest {
    private static final int TICKS = 200;

    private final Simulation simulation = new Simulation(1).threads(1);
    private final List<Object> records = new ArrayList<>();

    @Test
    void aTickOfAClosedLoopCostsTheSameTripsForAnyFleet() {
        long few = closedLoop(2);
        assertThat(closedLoop(200)).isEqualTo(few);
        // One for the centre and one for the fleet. The one who only listens adds almost none.
        assertThat(few).isBetween(2L * TICKS, 2L * TICKS + TICKS / 10);
    }

    /** Each member reports the last number that it has heard, plus one, to the centre and to a listener. */
    private static long closedLoop(int size) {
        Simulation loop = new Simulation(1).threads(1).endAfter(TICKS * Time.SECOND);
        Address centre = loop.address("centre");
        Address listener = loop.address("listener");
        List<Link<Long>> orders = new ArrayList<>();
        List<Link<Long>> answers = new ArrayList<>();
        List<Link<Long>> copies = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            Address member = loop.address("member " + i);
            Link<Long> order = loop.link("order", centre, member, Channel.IDEAL);
            orders.add(order);
            answers.add(loop.link("answer", member, centre, Channel.IDEAL));
            copies.add(loop.link("copy", member, listener, Channel.IDEAL));
            long[] heard = new long[1];
            Series<Context> steps = new Series<>(
                    Time.SECOND, TICKS, List.of(answers.get(i), copies.get(i)), c -> heard[0] + 1, c -> {});
            loop.host(
                    member,
                    context -> {
                        context.listen(order, (c, value) -> heard[0] = value);
                        context.wakeAt(Time.SECOND, Phase.MEASURE, steps);
                    },
                    "fleet");
        }
        long[] latest = new long[1];
        long[] sum = new long[1];
        loop.host(centre, context -> {
            answers.forEach(link -> context.collect(link, (value, sent) -> latest[0] = Math.max(latest[0], value)));
            context.wakeAt(
                    Time.SECOND, Phase.DISPATCH, new Series<>(Time.SECOND, TICKS, orders, c -> latest[0], c -> {}));
        });
        loop.host(listener, context -> copies.forEach(link -> context.collect(link, (value, sent) -> sum[0] += value)));

        long grants = loop.run(record -> {}).grants();

        assertThat(sum[0]).isEqualTo((long) size * TICKS * (TICKS + 1) / 2);
        return grants;
    }

    @Test
    void oneThatWaitsForItsSolveHoldsNoOtherUp() {
        AtomicBoolean reached = new AtomicBoolean();
        simulation.host(
                simulation.address("slow"),
                context -> context.solve(
                        () -> {
                            await().untilTrue(reached);
                            return "solved";
                        },
                        Time.SECOND,
                        Context::record),
                "all");
        simulation.host(
                simulation.address("quick"),
                context -> context.wakeAt(Time.MINUTE, Phase.MEASURE, c -> reached.set(true)),
                "all");
        simulation.run(records::add);
        assertThat(records).containsExactly("solved");
    }

    @Test
    void aFailureNamesTheMemberAndKeepsWhatTheOthersRecordedBefore() {
        simulation.host(
                simulation.address("culprit"),
                context -> context.wakeAt(2 * Time.SECOND, Phase.MEASURE, c -> {
                    throw new IllegalStateException("boom");
                }),
                "all");
        simulation.host(
                simulation.address("diarist"),
                context -> List.of(1, 3)
                        .forEach(second -> context.wakeAt(second * Time.SECOND, Phase.MEASURE, c -> c.record(second))),
                "all");
        assertThatThrownBy(() -> simulation.run(records::add)).hasMessage("culprit failed at 0h 0m 2s: boom");
        assertThat(records).containsExactly(1);
    }

    @Test
    void aSeriesThatIsCutShortDeliversOnlyWhatWasSent() {
        Address source = simulation.address("source");
        Address sink = simulation.address("sink");
        Link<Long> heard = simulation.link("heard", source, sink, Channel.fixed(5));
        Link<Long> collected = simulation.link("collected", source, sink, Channel.fixed(6));
        simulation.host(source, context -> {
            context.wakeAt(
                    10, Phase.MEASURE, new Series<>(10, 9, List.of(heard, collected), Context::nowMicros, c -> {}));
            context.wakeAt(35, Phase.MEASURE, Context::stop);
        });
        List<Long> filed = new ArrayList<>();
        simulation.host(sink, context -> {
            context.listen(heard, Context::record);
            context.collect(collected, (value, sent) -> filed.add(value));
        });

        Statistics statistics = simulation.run(records::add);

        assertThat(records).containsExactly(10L, 20L, 30L);
        assertThat(filed).containsExactly(10L, 20L, 30L);
        assertThat(statistics.links()).extracting(Statistics.Traffic::sent).containsExactly(3L, 3L);
    }
}
