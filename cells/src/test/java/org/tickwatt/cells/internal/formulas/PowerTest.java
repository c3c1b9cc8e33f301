package org.tickwatt.cells.internal.formulas;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PowerTest {
    @ParameterizedTest
    @ValueSource(doubles = {-3.99, -1, 0, 0.05, 1.0 / 3, 0.5, 0.526, 1, 1.901, 2, 3, 3.99, 20})
    void agreesWithTheLibrary(double exponent) {
        DoubleUnaryOperator power = Power.of(exponent);
        Random random = new Random(1);
        double worst = 0;
        for (int i = 0; i < 20_000; i++) {
            double x = Math.pow(10, random.nextDouble(-45, 45) / Math.max(1, exponent / 4));
            worst = Math.max(worst, Math.abs(power.applyAsDouble(x) / StrictMath.pow(x, exponent) - 1));
        }
        assertThat(worst).isLessThan(2e-12);
        for (double x : new double[] {0, -2, Double.POSITIVE_INFINITY, Double.NaN}) {
            assertThat(Double.valueOf(power.applyAsDouble(x))).isEqualTo(Double.valueOf(StrictMath.pow(x, exponent)));
        }
    }
}
