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

            kit.spawn(Host.create(List.of(runner), clock.ref(), new Watchdog(List.of(runner), Duration.ofMinutes(1))))
                    .tell(new Host.Grants(List.of(new Host.Grant(0, Stamp.of(5, Phase.CLEAR), null))));

            Report report = clock.expectMessageClass(Clock.Answer.class, Duration.ofSeconds(30))
                    .reports()
                    .get(0);
            assertThat(report.records()).extracting(Report.Entry::value).containsExactly("early");
            assertThat(report.next()).isEqualTo(Stamp.of(5, Phase.CLEAR));
        } finally {
            kit.shutdownTestKit();
        }
    }
}
