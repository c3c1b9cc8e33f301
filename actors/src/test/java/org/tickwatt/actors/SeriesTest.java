package org.tickwatt.actors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.tickwatt.actors.internal.Series;

/** A source, a relay and a sink that keep time with each other, as dispatcher, plant and market do. */
class SeriesTest {
    private static final int STEP = 4;
    private static final int STEPS = 60;

    @Property(tries = 30, seed = "1", shrinking = ShrinkingMode.OFF)
    void itGivesTheRecordsTracesAndCountsOfPlainWakeUps(
            @ForAll @IntRange(min = 1, max = 300) int window,
            @ForAll @IntRange(max = 9) int delay,
            @ForAll @IntRange(max = 250) int traceFrom) {
        assertThat(run(false, window, delay, traceFrom)).isEqualTo(run(true, 300, delay, traceFrom));
    }

    private static List<String> run(boolean plain, int window, int delay, int traceFrom) {
        Simulation simulation = new Simulation(1).threads(1).window(window);
        Address source = simulation.address("source");
        Address relay = simulation.address("relay");
        Address sink = simulation.address("sink");
        Link<Long> in = simulation.link("in", source, relay, Channel.fixed(delay));
        Link<Long> out = simulation.link("out", relay, sink, Channel.fixed(delay / 2));
        simulation.trace(in, traceFrom, traceFrom + 10).trace(out, traceFrom / 2, traceFrom);
        long[] hash = new long[1];
        long[] sum = new long[1];
        simulation.host(source, context -> repeat(plain, context, Phase.DISPATCH, in, Context::nowMicros, STEPS));
        simulation.host(relay, context -> {
            context.listen(in, (c, value) -> hash[0] = 31 * hash[0] + value + 7 * c.sentMicros() + c.nowMicros());
            context.wakeAt(101, Phase.DECIDE, c -> c.record(hash[0]));
            repeat(plain, context, Phase.MEASURE, out, c -> hash[0] += c.nowMicros(), STEPS);
        });
        simulation.host(sink, context -> {
            context.collect(out, (value, sent) -> sum[0] += value ^ sent);
            List.of(50, 120, 300).forEach(time -> context.wakeAt(time, Phase.MEASURE, c -> c.record(sum[0])));
        });
        List<String> seen = new ArrayList<>();
        simulation.run(record -> seen.add(record.toString())).links().forEach(link -> seen.add(link.toString()));
        return seen;
    }

    private static void repeat(
            boolean plain, Context context, Phase phase, Link<Long> link, Function<Context, Long> message, int steps) {
        long first = context.nowMicros() + STEP;
        if (!plain) {
            context.wakeAt(first, phase, new Series<>(STEP, steps, List.of(link), message, c -> {}));
        } else if (steps > 0) {
            context.wakeAt(first, phase, c -> {
                c.send(link, message.apply(c));
                repeat(true, c, phase, link, message, steps - 1);
            });
        }
    }

    @Example
    void aStepThatActsFailsAtItsOwnTime() {
        Simulation simulation = new Simulation(1);
        Function<Context, Long> stopsInTheThird = c -> {
            if (c.nowMicros() == 3 * Time.SECOND) {
                c.stop();
            }
            return 0L;
        };
        simulation.host(
                simulation.address("a"),
                context -> context.wakeAt(
                        Time.SECOND, Phase.MEASURE, new Series<>(Time.SECOND, 9, List.of(), stopsInTheThird, c -> {})));

        assertThatThrownBy(() -> simulation.run(record -> {}))
                .hasMessageContaining(Time.describe(3 * Time.SECOND))
                .hasMessageContaining("may only record");
    }
}
