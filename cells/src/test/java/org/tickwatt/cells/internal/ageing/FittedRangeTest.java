package org.tickwatt.cells.internal.ageing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tickwatt.cells.internal.Laws;

class FittedRangeTest {
    @ParameterizedTest
    @CsvSource({
        "0.8, 0.5, 25, false",
        "0.797, 1, 45, false",
        "0.7, 0.5, 25, true",
        "0.8, 2, 25, true",
        "0.8, 0.5, 0, true"
    })
    void aCycleIsJudgedByItsWholeDepth(double depth, double rate, double celsius, boolean outside) {
        Law law = Laws.builtIn("gasper-lfp");
        Driver driver = new Driver(law, 0.1, celsius, 100);
        for (int half = 0; half < 9; half++) {
            driver.move(half % 2 == 0 ? depth : -depth, rate);
        }
        double cyclingShare = law.states().get(1).fade(driver.wear.sum(1)) / driver.wear.fade();
        assertThat(driver.wear.history().shareOutsideRange()).isCloseTo(outside ? cyclingShare : 0, within(1e-9));
    }

    @Test
    void onlyTheRipplesOnADeepCycleAreOutside() {
        Driver driver =
                new Driver(Driver.law("'per': 'cycle', 'power': 1, 'k': 1e-4, 'range': {'depth': [0.8, 1]}"), 0, 25, 9);
        for (double level : new double[] {0.5, 0.4, 1, 0.3, 0.45, 0}) {
            driver.moveTo(level, 1);
        }
        assertThat(driver.wear.history().shareOutsideRange()).isCloseTo(0.5 / 2.5, within(1e-9));
    }

    @Test
    void aVariableIsHeldWithinItsRange() {
        Law law = Driver.law("'per': 'day', 'power': 1, 'k': 'level / 100', 'range': {'level': [0.2, 0.6]}");
        Driver driver = new Driver(law, 0.9, 25, 9);
        driver.step(0, 86_400);
        driver.step(-0.6, 1e-6);
        driver.step(0, 86_400);
        assertThat(driver.wear.fade()).isCloseTo(0.009, within(1e-9));
        assertThat(driver.wear.history().shareOutsideRange()).isCloseTo(2.0 / 3, within(1e-9));
    }
}
