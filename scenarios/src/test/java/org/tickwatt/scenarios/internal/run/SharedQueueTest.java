package org.tickwatt.scenarios.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tickwatt.actors.Address;
import org.tickwatt.actors.Channel;
import org.tickwatt.actors.Context;
import org.tickwatt.actors.Link;
import org.tickwatt.actors.Participant;
import org.tickwatt.actors.Phase;
import org.tickwatt.actors.RandomStream;
import org.tickwatt.actors.Simulation;
import org.tickwatt.actors.Time;
import org.tickwatt.market.internal.Timeline;
import org.tickwatt.scenarios.internal.model.NetworkSpec;

class SharedQueueTest {
    /** Sends so many messages through a network, and gives the time that each of those that arrive has taken. */
    private static void send(
            NetworkSpec.Terms terms, int count, ToLongFunction<RandomGenerator> gapMicros, Consumer<Long> took) {
        Simulation simulation = new Simulation(1).threads(1).window(Time.MINUTE);
        Address sender = simulation.address("sender");
        Address network = simulation.address("network");
        Address receiver = simulation.address("receiver");
        Link<String> link = simulation.link("data", sender, List.of(), Channel.IDEAL, List.of(network), receiver);
        SharedQueue queue = new SharedQueue(new NetworkSpec("network", Timeline.constant(terms)), Long.MAX_VALUE);
        queue.carry(link, micros -> true);
        simulation.host(network, queue);
        simulation.host(
                receiver, context -> context.listen(link, (c, message) -> took.accept(c.nowMicros() - c.sentMicros())));
        RandomGenerator random = RandomStream.of(1, "gaps");
        simulation.host(sender, new Participant() {
            private int sent;

            @Override
            public void onStart(Context context) {
                context.wakeAfter(0, Phase.DISPATCH);
            }

            @Override
            public void onWake(Context context) {
                context.send(link, "message");
                if (++sent < count) {
                    context.wakeAfter(gapMicros.applyAsLong(random), Phase.DISPATCH);
                }
            }
        });
        simulation.run(record -> {});
    }

    /** The counts keep the standard error of the mean near 1% or below. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"0.5, 300000", "0.9, 4000000"})
    void waitsAgreeWithTheMD1Formula(double load, int count) {
        double serviceMicros = 10_000;
        DoubleSummaryStatistics waits = new DoubleSummaryStatistics();
        send(
                new NetworkSpec.Terms(100, 1000),
                count,
                random -> Math.round(random.nextExponential() * serviceMicros / load),
                micros -> waits.accept((double) micros - serviceMicros));
        assertThat(waits.getCount()).isEqualTo(count);
        assertThat(waits.getAverage()).isCloseTo(load * serviceMicros / (2 * (1 - load)), withinPercentage(3));
    }

    @Test
    void aBurstGoesOutInTurnAndWhatFindsNoRoomIsLost() {
        List<Long> micros = new ArrayList<>();
        send(new NetworkSpec.Terms(3, 2), 5, random -> 0, micros::add);
        assertThat(micros).containsExactly(333_333L, 666_667L, 1_000_000L);
    }
}
