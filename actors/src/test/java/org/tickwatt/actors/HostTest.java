package org.tickwatt.actors;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigFactory;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.pekko.actor.testkit.typed.javadsl.ActorTestKit;
import org.apache.pekko.actor.testkit.typed.javadsl.TestProbe;
import org.junit.jupiter.api.Test;

class HostTest {
    @Test
    void answersAGrantWithItsNextEventAndRunsNothingPastTheBound() {
        ActorTestKit kit = ActorTestKit.create(ConfigFactory.parseString("tickwatt.solvers.type = Dispatcher"));
        try {
            Address address = new Address("a", 0);
            Participant participant = context -> {
                context.wakeAt(5, Phase.DECIDE, c -> c.record("early"));
                context.wakeAt(5, Phase.CLEAR, c -> c.record("late"));
            };
            Wiring wiring = Wiring.of(1, List.of(address), List.of(), Map.of());
            Runner runner = new Runner(wiring, address, participant, List.of(), List.of());
            TestProbe<Clock.Command> clock = kit.createTestProbe();
            Answers answers = new Answers(1);
            assertThat(answers.expect(1)).isFalse();

            kit.spawn(Host.create(runner, clock.ref(), answers, new Watchdog(List.of(runner), Duration.ofMinutes(1))))
                    .tell(new Host.Grant(Stamp.of(5, Phase.CLEAR), null));

            clock.expectMessage(Duration.ofSeconds(30), Clock.Round.ANSWERED);
            Report report = answers.take(0);
            assertThat(report.records()).extracting(Report.Entry::value).containsExactly("early");
            assertThat(report.next()).isEqualTo(Stamp.of(5, Phase.CLEAR));
        } finally {
            kit.shutdownTestKit();
        }
    }
}
