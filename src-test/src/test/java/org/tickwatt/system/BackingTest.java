package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.scenarios.results.HourResult;
import org.tickwatt.scenarios.results.Results;

/** No shipped market pays for an award that is not backed. */
class BackingTest {
    private static final String QUIET = """
            start = "2025-06-02T04:00:00Z", duration = 28h
            iso { regulation-price = 12, energy-price = 0, step = 10s, signal { type = sine, period = 2m, amplitude = 0.1 } }
            define.store { model = reservoir, energy-mwh = 4, power-mw = 2, controller { type = constant, band-mw = 1 } }
            """;

    private static double lastHoursUsd(Results results, String battery) {
        return results.hours().stream()
                .filter(hour -> hour.battery().equals(battery) && hour.hour() >= 26)
                .mapToDouble(hour -> hour.settlement().revenueUsd())
                .sum();
    }

    @ParameterizedTest
    @ValueSource(strings = {"pjm", "ercot", "fcr", "afrr", "gb-dc", "gb-dm", "gb-dr"})
    void aBatteryThatIsOffLineEarnsNothingForItsAward(String rules) {
        Results results = Scenario.parse(QUIET + """
                        iso.rules = %s
                        batteries { on = ${define.store} { controller.offer-price = 2 }, off = ${batteries.on} }
                        events = [{ at = 26h, set { "batteries.off.online" = false } }]
                        """.formatted(rules)).run();
        HourResult tripped = results.hours().stream()
                .filter(hour -> hour.battery().equals("off") && hour.hour() == 26)
                .findFirst()
                .orElseThrow();
        assertThat(tripped.bandMw()).isPositive();
        assertThat(lastHoursUsd(results, "on")).isPositive();
        assertThat(lastHoursUsd(results, "off")).isZero();
    }

    @ParameterizedTest
    @CsvSource({"0, 60", "0.5, 10"})
    void pjmPaysNothingOffLineEvenWithoutAScore(double amplitude, int untilMinute) {
        Results results = Scenario.parse(QUIET + """
                        duration = 1h, iso { rules = pjm, gate-closure = 0s, signal.amplitude = %s }, batteries.a = ${define.store}
                        """.formatted(amplitude))
                .event(Duration.ofMinutes(5), Duration.ofMinutes(untilMinute), "batteries.a.online", false)
                .run();
        assertThat(results.periods().subList(0, 2))
                .map(period -> period.settlement().revenue().reserveUsd())
                .containsExactly(1.0, 0.0);
    }

    @Test
    void ercotPaysForTheShareOfTheEnergyThatIsHeld() {
        Results results = Scenario.parse("""
                start = "2025-06-02T05:00:00Z", duration = 28h
                iso { rules = ercot, up-price = 10, down-price = 0, energy-price = 0, step = 1m, signal { type = sine, amplitude = 0 } }
                batteries.a { model = reservoir, energy-mwh = 1, power-mw = 1, levels = [0, 1], soc = 0.2
                  controller { type = constant, up-mw = 1, down-mw = 0 } }
                """).run();
        // A MW needs 0.5 MWh, so 0.2 MWh back two fifths of it.
        assertThat(lastHoursUsd(results, "a")).isCloseTo(2 * 0.4 * 10, within(1e-9));
    }
}
