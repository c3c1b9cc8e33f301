package org.tickwatt.cells.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class TablesTest {
    @Test
    void theLogarithmAgreesWithTheJdk() {
        new SplittableRandom(1).doubles(50_000, -12, 12).map(Math::exp).forEach(x -> {
            double exact = StrictMath.log(x);
            assertThat(Logarithm.of(x)).isCloseTo(exact, within(1e-15 * Math.max(1, Math.abs(exact))));
        });
    }

    @Test
    void thePotentialsAgreeWithTheFitsToATenthOfAMicrovolt() {
        Cell cell = Cell.A123_LFP;
        new SplittableRandom(1).doubles(20_000, 0.05, 0.95).forEach(x -> {
            assertThat(CellModel.A123_LFP.negativePotential(x).volts())
                    .isCloseTo(cell.negative().openCircuitVolts().applyAsDouble(x), within(1e-7));
            assertThat(CellModel.A123_LFP.positivePotential(x).volts())
                    .isCloseTo(cell.positive().openCircuitVolts().applyAsDouble(x), within(1e-7));
        });
    }
}
