package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tickwatt.market.PeriodSettlement;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.scenarios.results.Results;

/** {@link StandbyRule} is one file, and one line in the service file lists it. Half full, these batteries can give 1 MWh. */
class NewRuleTest {
    private static final String RULE = "iso { standby-mwh = 0.4, standby-hours = 2 }";

    private static Results run(String rule, String controller) {
        return Scenario.parse("""
                duration = 3h
                iso { step = 1m, regulation-price = 10, energy-price = 50, shortfall = pro-rata, signal { type = sine, amplitude = 0 } }
                batteries.a { model = reservoir, energy-mwh = 2, power-mw = 1, levels = [0, 1], controller { %s } }
                %s""".formatted(controller, rule)).run();
    }

    /** 2 h · band + 0.4 MWh ≤ 1 MWh. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "type = low-fidelity, guard = false",
                "type = high-fidelity, guard = false",
                "type = fixed-band, band-mw = 1, guard = false",
                "type = constant, band-mw = 1, guard = true, back-off-mw = 0.1"
            })
    void itBindsEachPlannerAndTheGuard(String controller) {
        assertThat(run("", controller).hours())
                .allSatisfy(hour -> assertThat(hour.bandMw()).isCloseTo(1, within(1e-4)));
        Results bound = run(RULE, controller);
        assertThat(bound.hours()).allSatisfy(hour -> assertThat(hour.bandMw()).isCloseTo(0.3, within(1e-4)));
        assertThat(bound.totals("a").shortPeriods()).isZero();
    }

    @Test
    void itShowsInTheShortfallAndThePay() {
        Results results = run(RULE, "type = constant, band-mw = 1");
        PeriodSettlement first = results.periods().get(0).settlement();
        assertThat(first.shortfall().holdMwh()).isCloseTo(2 + 0.4 - 1, within(1e-9));
        assertThat(first.revenue().totalUsd()).isCloseTo(0.3 * 10, within(1e-9));
        assertThat(results.warnings()).anyMatch(line -> line.contains("by the rule of standby"));
    }

    /** The paper's own solvers know no rules, so they must stand aside. Half of its 1 MWh lies above the lowest level. */
    @ParameterizedTest
    @ValueSource(strings = {"low-fidelity", "high-fidelity"})
    void itBindsThePapersCellInThePapersMarket(String type) {
        Results results = Scenario.parse("""
                duration = 2h
                iso { regulation-price = 100, standby-mwh = 0.1, standby-hours = 1, signal { type = sine, amplitude = 0.2 } }
                batteries.a.controller { type = %s, guard = false }""".formatted(type)).run();
        assertThat(results.hours()).allSatisfy(hour -> assertThat(hour.bandMw()).isBetween(0.38, 0.4));
        assertThat(results.totals("a").shortPeriods()).isZero();
    }
}
