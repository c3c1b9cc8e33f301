package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.scenarios.results.BatterySummary;
import org.tickwatt.scenarios.results.PeriodResult;
import org.tickwatt.scenarios.results.Results;

/** High-fidelity MPC beyond the paper's cell and market, through whole runs. */
class HighFidelityTest {
    private static BatterySummary run(String scenario) {
        return Scenario.parse(scenario).run().battery("a");
    }

    @ParameterizedTest
    @ValueSource(strings = {"reduced", "spm", "spme", "dfn", "reservoir"})
    void plansARealCellOnEachModel(String model) {
        BatterySummary battery = run("""
                duration = 1h, iso { regulation-price = 500, energy-price = 50 }
                batteries.a { energy-mwh = 1, power-mw = 4, cell = lg-m50, ageing = naumann-lfp, voltage-limits = true }
                batteries.a.controller.model =""" + model);
        assertThat(battery.cumulativeBandMw()).isBetween(0.5, 3.9);
        assertThat(battery.fallbackHours()).isZero();
        assertThat(battery.curtailedMwh()).isZero();
        // The plant is SPMe. A reservoir knows nothing of its voltage, and SPM and DFN have other ones.
        if (!model.equals("spm") && !model.equals("dfn")) {
            assertThat(battery.backedOffHours()).isEqualTo(model.equals("reservoir") ? 1 : 0);
        }
    }

    @Tag("slow")
    @Test
    void aNewBatteryUnderASquareRootLawEarnsAsMuchAsOneThatIsSlightlyUsed() {
        String scenario = """
                duration = 30h, start = "2025-03-08T06:00:00Z"
                iso { rules = ercot, step = 20s, up-price = 10, down-price = 10 }
                batteries.a { energy-mwh = 2, power-mw = 1, model = reservoir, efficiency = 0.97, ageing = naumann-lfp }
                batteries.a.controller { horizon = day, replan = 4h, fade-price = 48000 }
                batteries.a.fade =""";
        double usedUsd = worthUsd(scenario + 0.01);
        assertThat(usedUsd).isGreaterThan(100);
        assertThat(worthUsd(scenario + 0)).isCloseTo(usedUsd, withinPercentage(3));
    }

    /** The profit of a battery of 2 MWh, with what it has gained in store at the last price. */
    private static double worthUsd(String scenario) {
        Results results = Scenario.parse(scenario).run();
        PeriodResult last = results.periods().get(results.periods().size() - 1);
        return results.battery("a").profitUsd()
                + 2 * (last.state().soc() - 0.5) * last.settlement().energyUsdPerMwh();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "cycles-per-day = 0.5", "throughput-cost = 8"})
    void earnsTheLinearProgramsOptimumOnAReservoir(String usage) {
        String scenario = """
                duration = 2d
                iso { directions = apart, hold = 30m, energy.sell = true, signal { type = sine, amplitude = 0 }, step = 1m }
                iso { up-price = 3, down-price = 2 }
                batteries.a { energy-mwh = 2, power-mw = 1, model = reservoir, efficiency = 0.95, levels = [0, 1] }
                batteries.a.controller { horizon = 24h, replan = 24h, %s }
                batteries.a.controller.type =""".formatted(usage);
        assertThat(run(scenario + "high-fidelity").profitUsd())
                .isCloseTo(run(scenario + "low-fidelity").profitUsd(), withinPercentage(0.01));
    }

    @ParameterizedTest
    @ValueSource(strings = {"pjm", "afrr", "gb-dr"})
    void earnsInTodaysMarkets(String rules) {
        for (String offer : List.of("offer = optimum", "offer = marginal-cost, offer-steps = 3")) {
            BatterySummary battery = run(
                    """
                    start = "2024-08-01T00:00:00Z", duration = %s
                    iso { rules = %s, step = 10s, regulation-price = 60 }
                    batteries.a { energy-mwh = 2, power-mw = 1, efficiency = 0.95, controller { replan = %s, horizon = %3$s, %s } }
                    """.formatted(rules.equals("pjm") ? "3h" : "32h", rules, rules.equals("pjm") ? "1h" : "4h", offer));
            assertThat(battery.cumulativeBandMw()).as(offer).isPositive();
            assertThat(battery.fallbackHours()).as(offer).isZero();
            assertThat(battery.curtailedMwh()).as(offer).isLessThan(1e-3);
        }
    }

    @Test
    void keepsItsLimitsAfterAPartialAward() {
        BatterySummary battery = run("""
                duration = 3h, iso { regulation-price = 200, clearing { type = auction, requirement-mw = 1 } }
                iso { directions = apart, energy { sell = true, period = 15m } }
                batteries.a.efficiency = 0.95""");
        assertThat(battery.cumulativeBandMw()).isBetween(2.0, 3 + 1e-9);
        assertThat(battery.fallbackHours()).isZero();
        assertThat(battery.curtailedMwh()).isZero();
    }

    @Test
    void tradingOftenHoldsTheChargeWithoutForesight() {
        String scenario = """
                duration = 6h, iso { rules = pjm, regulation-price = 60, energy-price = 40 }
                batteries.a { model = reservoir, energy-mwh = 1, power-mw = 8 }
                batteries.a.controller { forecast { signal = sampled, samples = 4 }, replan =""";
        BatterySummary often = run(scenario + "5m }");
        assertThat(often.fallbackHours()).isZero();
        assertThat(often.meanScore().orElseThrow())
                .isGreaterThan(run(scenario + "1h }").meanScore().orElseThrow());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            iso.rules = pjm, batteries.a.controller.load = flexible | where energy is sold
            batteries.a { model = reservoir, controller.load = flexible } | the paper's cell
            batteries.a.controller.model = p2d | reservoir
            """)
    void saysWhyNot(String scenario, String reason) {
        assertThatThrownBy(() -> run(scenario)).hasMessageContaining(reason);
    }
}
