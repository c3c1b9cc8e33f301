package org.tickwatt.cells.internal.formulas;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class ExponentialTest {
    @Test
    void agreesWithTheLibrary() {
        double worst = new Random(1)
                .doubles(100_000, -1, 1)
                .map(u -> 700 * u * u * u)
                .map(x -> Math.abs(Exponential.of(x) / StrictMath.exp(x) - 1))
                .max()
                .orElseThrow();
        assertThat(worst).isLessThan(1e-13);
        for (double x : new double[] {0, 800, -800, Double.NEGATIVE_INFINITY, Double.NaN}) {
            assertThat(Double.valueOf(Exponential.of(x))).isEqualTo(Double.valueOf(StrictMath.exp(x)));
        }
    }
}
