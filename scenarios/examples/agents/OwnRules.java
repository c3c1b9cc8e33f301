import java.time.Instant;
import java.util.List;
import java.util.random.RandomGenerator;
import org.tickwatt.actors.Time;
import org.tickwatt.market.SignalGenerator;
import org.tickwatt.market.SignalSource;
import org.tickwatt.market.protocol.ClearingRule;
import org.tickwatt.market.protocol.Observation;
import org.tickwatt.market.protocol.ObservingGenerator;
import org.tickwatt.market.protocol.OrderBook;
import org.tickwatt.scenarios.Scenario;

/** A clearing rule, a tap and a closed loop of one's own, in Java. */
public final class OwnRules {
    /** Shares the requirement among all offers, at the recorded price. */
    private static ClearingRule.Result proRata(OrderBook book) {
        double offeredMw = book.steps().stream().mapToDouble(OrderBook.Step::mw).sum();
        double share = Math.min(1, book.requirementMw().orElseThrow() / offeredMw);
        return new ClearingRule.Result(
                book.recordedUsdPerMw(),
                book.steps().stream().map(step -> share * step.mw()).toList());
    }

    /** Calls for the frequency error that it sees. */
    private static final class Proportional implements SignalSource {
        @Override
        public boolean closedLoop() {
            return true;
        }

        @Override
        public SignalGenerator open(Instant start, RandomGenerator random) {
            return new ObservingGenerator() {
                private double errorHz;

                @Override
                public void observe(Observation known) {
                    errorHz = known.frequencyErrorHz().orElseThrow();
                }

                @Override
                public double next() {
                    return Math.max(-1, Math.min(1, -errorHz / 0.05));
                }
            };
        }
    }

    public static void main(String[] args) {
        Scenario scenario = Scenario.parse("""
                duration = 2h
                grid { step = 1s, areas.main.system-mw = 1000 }
                iso.clearing { type = auction, requirement-mw = 3 }
                batteries.a { count = 2, controller { type = fixed-band, band-mw = 2, forecast.signal = persistence } }
                """);
        scenario = scenario.clearing(random -> OwnRules::proRata);
        scenario = scenario.tap(
                "a-2.signal",
                place -> packet -> List.of(packet.map(value -> value + 0.2).withDelay(Time.SECOND)));
        scenario = scenario.signal(new Proportional());
        scenario.run().batteries().forEach(battery -> System.out.println(battery.name() + ": " + battery.meanScore()));
    }
}
