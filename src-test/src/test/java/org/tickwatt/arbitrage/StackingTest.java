package org.tickwatt.arbitrage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.scenarios.results.Results;
import org.tickwatt.testing.Needs;

/** Whole simulations with several services, against optima found otherwise. The benchmark group {@code stacking} has every row. */
class StackingTest {
    @TempDir
    Path folder;

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"ercot-five-real-time", "de", "gb-called"})
    void aMonthEarnsTheReferenceOptimum(String name) {
        StackingRow row = StackingRow.all(Needs.shared("data"), folder).stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
        assertThat(row.earned()).isCloseTo(row.profit(), within(row.tolerance()));
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"low-fidelity, false", "low-fidelity, true", "high-fidelity, false", "high-fidelity, true"})
    void randomServicesEarnAnotherSolversOptimum(String controller, boolean called) {
        SoftAssertions softly = new SoftAssertions();
        for (int seed = 0; seed < Integer.getInteger("fuzz.tries", 3); seed++) {
            RandomStack stack = RandomStack.draw(seed, called);
            Results results = Scenario.parse(stack.scenario(folder, controller)).run();
            double optimum = stack.optimumUsd();
            softly.assertThat(results.battery("a").profitUsd())
                    .as("seed %d", seed)
                    .isCloseTo(optimum, within(called ? 0.002 * optimum : 0.01));
            softly.assertThat(results.totals("a").shortPeriods())
                    .as("seed %d", seed)
                    .isZero();
        }
        softly.assertAll();
    }
}
