package org.tickwatt.scenarios.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.tickwatt.scenarios.internal.model.Economics;

class AppraisalTest {
    private static OptionalDouble paybackDays(Economics economics, double... hourlyProfitsUsd) {
        Appraisal appraisal = new Appraisal(economics);
        Arrays.stream(hourlyProfitsUsd).forEach(appraisal::addHour);
        return appraisal.paybackDays();
    }

    @Test
    void paybackIsWhenTheCashLastRisesToTheCapital() {
        Economics hundred = new Economics(100, 0, 0);
        assertThat(paybackDays(hundred, 60, 60, -20, 5)).hasValue(2 / 24.0);
        assertThat(paybackDays(hundred, 120, -50, 30, 10)).hasValue(3 / 24.0);
    }

    @Test
    void thereIsNoneIfTheCashEndsBelowOrThereIsNoCapital() {
        assertThat(paybackDays(new Economics(100, 0, 0), 120, -50)).isEmpty();
        assertThat(paybackDays(new Economics(100, 8760, 0), 102, 0, 0)).isEmpty();
        assertThat(paybackDays(new Economics(0, 0, 0), 120)).isEmpty();
    }
}
