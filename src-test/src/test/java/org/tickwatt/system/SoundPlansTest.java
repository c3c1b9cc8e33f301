package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tickwatt.controllers.Plan;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.scenarios.results.HourResult;
import org.tickwatt.scenarios.results.Results;

/** What every controller's plans keep to, and what a user is told of them. */
class SoundPlansTest {
    @ParameterizedTest
    @ValueSource(strings = {"low-fidelity", "high-fidelity"})
    void whatIsUsedOfTheDaysCyclesSurvivesAnEvent(String type) {
        Scenario scenario = Scenario.parse("""
                duration = 24h
                iso { step = 1m, regulation-price = 0, energy-price = 10, energy.sell = true }
                batteries.a { model = reservoir, energy-mwh = 1, power-mw = 1, levels = [0, 1]
                  controller { type = %s, horizon = 4h, cycles-per-day = 1 } }
                """.formatted(type));
        for (int hour : IntStream.range(0, 12).map(i -> 2 * i + 1).toArray()) {
            scenario = scenario.event(Duration.ofHours(hour), Duration.ofHours(hour + 1), "iso.energy-price", 90);
        }
        Results results = scenario.event(
                        Duration.ofHours(8), Duration.ofHours(16), "batteries.a.controller.offer-price", 1)
                .run();
        assertThat(results.totals("a").flows().chargedMwh()).isBetween(0.9, 1 + 1e-6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"keep-free = 0.25", "hold = 10m", "keep-free = 0.4"})
    void rebalancingKeepsToTheMarketsRules(String rule) {
        Results results = Scenario.parse("""
                duration = 12h
                iso { %s, shortfall = unpaid, regulation-price = 10, energy { sell = true, period = 15m } }
                batteries.a { model = reservoir, energy-mwh = 1, power-mw = 1
                  controller { type = fixed-band, band-mw = 0.7, rebalance { low = 0.45, high = 0.55 } } }
                """.formatted(rule)).run();
        assertThat(results.totals("a").shortPeriods()).isZero();
        assertThat(results.totals("a").revenue().reserveUsd())
                .isPositive()
                .isCloseTo(10 * results.battery("a").cumulativeBandMw(), within(1e-9));
    }

    @Test
    void theDefaultBackOffIsAtMostATwentiethOfThePower() {
        String home = """
                duration = 6h
                batteries.a { model = reservoir, energy-mwh = 0.004, power-mw = 0.005, controller { type = fixed-band, band-mw = 0.005 } }
                """;
        Results results = Scenario.parse(home).run();
        assertThat(results.battery("a").backedOffHours()).isPositive();
        assertThat(results.hours()).allMatch(hour -> hour.bandMw() > 0.001);
        assertThat(results.hours())
                .isEqualTo(Scenario.parse(home)
                        .set("batteries.a.controller.back-off-mw", 0.00025)
                        .run()
                        .hours());
    }

    @ParameterizedTest
    @CsvSource({"1000, 0, an offer of 1000 MW", "0, 300, a base point of 300 MW"})
    void aPlanAboveTheRatingsIsCutToThem(double bandMw, double netMw, String warning) {
        Results results = Scenario.parse(
                        "duration = 2h, iso.step = 1m, batteries.a { model = reservoir, energy-mwh = 20, power-mw = 1 }")
                .controller("a", setup -> situation -> Plan.of(bandMw, netMw))
                .run();
        assertThat(results.hours()).map(HourResult::bandMw).containsOnly(Math.min(1, bandMw));
        assertThat(results.battery("a").purchasedMwh()).isCloseTo(2 * Math.min(1, netMw), within(1e-9));
        assertThat(results.warnings()).anyMatch(text -> text.contains(warning));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            iso.energy.sell = true                                        | where energy is sold
            iso.gate-day-before = "10:00"                                 | where the gate is the day before
            iso.energy.sell = true, batteries.a.controller.horizon = 1h   |
            iso.energy.sell = false                                       |
            """)
    void theDefaultHorizonGetsAWarningWhereItLosesMuch(String settings, String why) {
        Results results = Scenario.parse(
                        "duration = 1h, batteries.a { model = reservoir, controller.type = low-fidelity }, " + settings)
                .run();
        assertThat(results.warnings())
                .filteredOn(text -> text.contains("default horizon"))
                .hasSize(why == null ? 0 : 1)
                .allMatch(text -> text.contains(why) && text.contains("set horizon = day"));
    }
}
