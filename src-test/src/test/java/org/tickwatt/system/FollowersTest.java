package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.tickwatt.actors.SimulationException;
import org.tickwatt.plant.followers.BatteryStatus;
import org.tickwatt.plant.followers.Follower;
import org.tickwatt.plant.followers.Tick;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.scenarios.results.Results;
import org.tickwatt.settings.InputException;

/** A user's code between the orders and the batteries. */
class FollowersTest {
    private static final Scenario SELLERS = Scenario.parse("""
            duration = 1h, iso { step = 60s, energy { sell = true }, energy-price = 40 }
            define.plant { count = 2, model = reservoir, energy-mwh = 10, power-mw = 2 }
            batteries.a = ${define.plant} { controller { type = constant, load-mw = 1 } }
            batteries.home = ${define.plant} { member-of = vpp }
            aggregators.vpp.controller { type = constant, load-mw = 1 }
            """);

    @Test
    void oneThatPassesTheRequestOnChangesNothingEvenBehindLateLinks() {
        Scenario scenario = Scenario.parse("""
                duration = 2h, iso.rules = pjm
                define.late { loss = 0.2, delay { type = uniform, min = 0s, max = 5s } }
                batteries.a { energy-mwh = 0.2, power-mw = 2, auxiliary-mw = 0.01, controller { type = constant, band-mw = 2 }
                  links { signal = ${define.late}, award.delay = 1s } }
                events = [{ at = 4001s, until = 4501s, set { "batteries.a.online" = false } }]
                """);
        Results plain = scenario.run();
        assertThat(plain.battery("a").curtailedMwh()).isPositive();
        assertThat(scenario.follower("a", (tick, battery) -> tick.requestMw())
                        .run()
                        .periods())
                .isEqualTo(plain.periods());
    }

    @Test
    void itIsCalledOnceAStepWithItsStateAndClosed() {
        List<String> calls = new ArrayList<>();
        AtomicInteger closed = new AtomicInteger();
        SELLERS.follower("home-2", random -> new Follower() {
                    @Override
                    public double follow(Tick tick, BatteryStatus battery) {
                        calls.add(tick.name() + " " + tick.timeSeconds() + " " + tick.requestMw() + " "
                                + battery.roomMwh());
                        return tick.requestMw();
                    }

                    @Override
                    public void close() {
                        closed.incrementAndGet();
                    }
                })
                .run();
        assertThat(calls).hasSize(60).startsWith("home-2 0.0 -0.5 4.0");
        assertThat(closed).hasValue(1);
    }

    @Test
    void whatItWithholdsIsNotSoldAndWhatItAddsIsNotPaid() {
        Results results = SELLERS.follower("a-1", (tick, battery) -> -0.25)
                .follower("a-2", (tick, battery) -> -1.5)
                .follower("home-1", (tick, battery) -> 0)
                .run();
        assertThat(results.battery("a-1").revenueUsd()).isCloseTo(10, within(1e-9));
        assertThat(results.battery("a-2").revenueUsd()).isCloseTo(40, within(1e-9));
        assertThat(results.totals("a-2").flows().dischargedMwh()).isCloseTo(1.5, within(1e-9));
        assertThat(results.battery("vpp").revenueUsd())
                .isCloseTo(40 * results.totals("home-2").flows().dischargedMwh(), within(1e-9));
    }

    @Test
    void anExceptionComesBackWithTheVirtualTime() {
        ArithmeticException own = new ArithmeticException("mine");
        assertThatThrownBy(() -> SELLERS.follower("a-2", (tick, battery) -> {
                            if (tick.timeSeconds() == 600) {
                                throw own;
                            }
                            return 0;
                        })
                        .run())
                .isInstanceOf(SimulationException.class)
                .hasMessageContainingAll("a-2", "0h 10m", "mine")
                .hasRootCause(own);
    }

    @Test
    void aWrongAnswerIsNamed() {
        assertThatThrownBy(() ->
                        SELLERS.follower("a", (tick, battery) -> Double.NaN).run())
                .hasMessageContaining("the follower asked for NaN MW");
        assertThatThrownBy(() ->
                        SELLERS.split("vpp", (tick, members) -> new double[3]).run())
                .hasMessageContainingAll("vpp", "3 powers for 2 members");
        assertThatThrownBy(() -> SELLERS.split("vpp", (tick, members) -> new double[] {0, Double.NaN})
                        .run())
                .hasMessageContaining("gave home-2 NaN MW");
        assertThatThrownBy(() -> SELLERS.follower("hone", (tick, battery) -> 0))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("did you mean home?");
        assertThatThrownBy(() -> SELLERS.follower("vpp", (tick, battery) -> 0)).hasMessageContaining("give it a split");
    }
}
