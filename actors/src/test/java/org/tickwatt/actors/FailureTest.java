package org.tickwatt.actors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class FailureTest {
    private final Simulation simulation = new Simulation(1).threads(1);
    private final Address culprit = simulation.address("culprit");
    private final List<Object> records = new ArrayList<>();
    private final AtomicBoolean released = new AtomicBoolean();

    @AfterEach
    void endSpinning() {
        released.set(true);
    }

    @Test
    void aThrowEndsTheRunAndKeepsExactlyTheEarlierRecords() {
        simulation.host(simulation.address("diarist"), context -> {
            for (int second = 1; second < 10; second++) {
                context.wakeAt(second * Time.SECOND, Phase.SETTLE, c -> c.record(c.nowMicros() / Time.SECOND));
            }
        });
        atThreeSeconds(context -> {
            throw new ArithmeticException("boom");
        });
        assertThat(failure()).isEqualTo("culprit failed at 0h 0m 3s: java.lang.ArithmeticException: boom");
        assertThat(records).containsExactly(1L, 2L, 3L);
    }

    @Test
    void aThrowOnClosingFailsTheRunAndTheOthersAreStillClosed() {
        simulation.host(culprit, closing(() -> {
            throw new IllegalStateException("left over");
        }));
        simulation.host(simulation.address("other"), closing(() -> released.set(true)));
        assertThat(failure()).isEqualTo("culprit failed at the end of the run: left over");
        assertThat(released).isTrue();
    }

    private static Participant closing(Runnable action) {
        return new Participant() {
            @Override
            public void onStart(Context context) {}

            @Override
            public void close() {
                action.run();
            }
        };
    }

    @Test
    void anInterruptAtTheStartPrintsNothing() {
        atThreeSeconds(context -> await().untilTrue(released));
        PrintStream before = System.err;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setErr(new PrintStream(printed, true, StandardCharsets.UTF_8));
        try {
            Thread.currentThread().interrupt();
            assertThatThrownBy(() -> simulation.run(records::add)).hasMessageContaining("interrupted");
        } finally {
            System.setErr(before);
            assertThat(Thread.interrupted()).isTrue();
        }
        assertThat(printed.toString(StandardCharsets.UTF_8)).isEmpty();
    }

    @Test
    void aSolveThatThrowsFailsWhenItIsDue() {
        atThreeSeconds(context -> context.solve(
                () -> {
                    throw new StackOverflowError();
                },
                Time.MINUTE,
                (c, result) -> {}));
        assertThat(failure()).contains("culprit failed at 0h 1m 3s", "StackOverflowError");
    }

    @Test
    void wakingInAnEarlierPhaseIsThePast() {
        atThreeSeconds(context -> context.wakeAfter(0, Phase.PUBLISH));
        assertThat(failure()).contains("culprit failed at 0h 0m 3s", "in the past");
    }

    @Test
    void aNegativeDelayIsThePast() {
        Link<String> link = simulation.link("echo", culprit, culprit, (sent, random) -> -5);
        simulation.host(culprit, context -> {
            context.listen(link, (c, m) -> {});
            context.send(link, "hello");
        });
        assertThat(failure()).contains("sent into the past on echo");
    }

    @Test
    void aListenerMayNotAnswer() {
        Link<String> link = simulation.link("echo", culprit, culprit, Channel.fixed(Time.SECOND));
        simulation.host(culprit, context -> {
            context.listen(link, (c, m) -> c.send(link, m));
            context.send(link, "hello");
        });
        assertThat(failure()).contains("culprit failed at 0h 0m 1s", "only listens to echo");
    }

    @Test
    void anUnhandledLinkIsNamed() {
        simulation.link("echo", culprit, culprit, Channel.IDEAL);
        simulation.host(culprit, context -> {});
        assertThat(failure()).contains("neither listens nor reacts to echo");
    }

    @Test
    void aLoopAtOneInstantEnds() {
        echo(1);
        assertThat(failure()).contains("culprit failed at 0h 0m 0s", "loops");
    }

    @Test
    void aLoopThatMultipliesEnds() {
        echo(2);
        assertThat(failure()).contains("loops");
    }

    @Test
    void aSpinningHandlerEnds() {
        simulation.watchdog(Duration.ofMillis(300));
        atThreeSeconds(context -> spin());
        assertThat(failure()).contains("culprit failed at 0h 0m 3s", "one event has not returned");
    }

    @Test
    void aSpinningSolveEnds() {
        simulation.watchdog(Duration.ofMillis(300));
        atThreeSeconds(context -> context.solve(this::spin, 0, (c, result) -> {}));
        assertThat(failure()).contains("culprit failed at 0h 0m 3s", "a solve has not returned");
    }

    @Test
    void anObserverThatThrowsClosesTheParticipants() {
        simulation.host(culprit, new Participant() {
            @Override
            public void onStart(Context context) {
                onWake(context);
            }

            @Override
            public void onWake(Context context) {
                context.record("again");
                context.wakeAfter(Time.HOUR, Phase.MEASURE);
            }

            @Override
            public void close() {
                released.set(true);
            }
        });
        assertThatThrownBy(() -> simulation.run(value -> {
                    throw new IllegalStateException("disk full");
                }))
                .hasMessage("disk full");
        assertThat(released).isTrue();
    }

    private boolean spin() {
        while (!released.get()) {
            Thread.onSpinWait();
        }
        return true;
    }

    private void echo(int copies) {
        Link<String> link = simulation.link("echo", culprit, culprit, Channel.IDEAL);
        simulation.host(culprit, context -> {
            context.react(link, (c, m) -> {
                for (int i = 0; i < copies; i++) {
                    c.send(link, m);
                }
            });
            context.send(link, "hello");
        });
    }

    private void atThreeSeconds(Consumer<Context> action) {
        simulation.host(culprit, context -> context.wakeAt(3 * Time.SECOND, Phase.DECIDE, action));
    }

    private String failure() {
        CompletableFuture<Throwable> end = CompletableFuture.supplyAsync(() -> simulation.run(records::add))
                .handle((ok, e) -> e);
        await().atMost(Duration.ofSeconds(60)).until(end::isDone);
        assertThat(end.join()).hasCauseInstanceOf(SimulationException.class);
        return end.join().getCause().getMessage();
    }
}
