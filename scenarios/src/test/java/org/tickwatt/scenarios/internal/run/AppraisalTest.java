package org.tickwatt.scenarios.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.tickwatt.scenarios.internal.model.Economics;

class AppraisalTest {
    private static final int YEAR = Economics.HOURS_A_YEAR;

    private static Appraisal appraise(Economics economics, double... hourlyProfitsUsd) {
        Appraisal appraisal = new Appraisal(economics.discountRate(), economics.capitalUsd() > 0);
        for (int hour = 0; hour < hourlyProfitsUsd.length; hour++) {
            appraisal.addHour(hourlyProfitsUsd[hour], economics.outlay(hour));
        }
        return appraisal;
    }

    private static OptionalDouble paybackDays(Economics economics, double... hourlyProfitsUsd) {
        return appraise(economics, hourlyProfitsUsd).paybackDays();
    }

    /** Each sum is earned in the last hour of its year. */
    private static double[] yearly(double... profitsUsd) {
        double[] hours = new double[profitsUsd.length * YEAR];
        for (int year = 0; year < profitsUsd.length; year++) {
            hours[(year + 1) * YEAR - 1] = profitsUsd[year];
        }
        return hours;
    }

    @Test
    void theRateOfReturnOfABondIsItsCoupon() {
        Economics hundred = new Economics(100, 0, 0);
        assertThat(appraise(hundred, yearly(7, 7, 107)).irr()).hasValueCloseTo(0.07, within(1e-10));
        assertThat(appraise(hundred, yearly(0, 64)).irr()).hasValueCloseTo(-0.2, within(1e-10));
        assertThat(appraise(hundred, yearly(100)).irr()).hasValueCloseTo(0.0, within(1e-10));
    }

    @Test
    void thereIsNoRateWithoutCapitalOrWithoutAnyReturn() {
        assertThat(appraise(new Economics(0, 0, 0), yearly(5)).irr()).isEmpty();
        assertThat(appraise(new Economics(100, 0, 0), yearly(-5, 0)).irr()).isEmpty();
        assertThat(appraise(new Economics(100, 0, 0)).irr()).isEmpty();
    }

    @Test
    void laterCapitalIsDiscountedAndCostsNothingUntilThen() {
        Appraisal later = appraise(new Economics(110, 0, 0.1, YEAR), yearly(0, 242));
        assertThat(later.npvUsd()).isCloseTo(200 - 100, within(1e-9));
        assertThat(later.irr()).hasValueCloseTo(1.2, within(1e-10));
        assertThat(later.paybackDays()).hasValue(365);
        assertThat(appraise(new Economics(110, 50, 0.1, YEAR), yearly(0)).npvUsd())
                .isZero();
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
