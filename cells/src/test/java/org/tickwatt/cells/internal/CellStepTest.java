package org.tickwatt.cells.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.ToDoubleFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellStepTest {
    private static CellStep at(double soc, double fade, double q) {
        CellStep step = new CellStep(new PaperModel(CellModel.A123_LFP, 1, false), CellStep.BACKWARD_EULER, 2);
        assertThat(step.evaluate(soc, fade, q)).isTrue();
        step.curvature();
        return step;
    }

    @ParameterizedTest
    @CsvSource({"0.5,0,0.3", "0.8,0.05,6", "0.15,0.18,-5", "0.33,0.1,-0.7"})
    void derivativesAgreeWithFiniteDifferences(double soc, double fade, double q) {
        CellStep step = at(soc, fade, q);
        Differences byQ = new Differences(at(soc, fade, q - 1e-5), at(soc, fade, q + 1e-5), 2e-5);
        Differences byX = new Differences(at(soc - 1e-6, fade, q), at(soc + 1e-6, fade, q), 2e-6);
        Differences byF = new Differences(at(soc, fade - 1e-6, q), at(soc, fade + 1e-6, q), 2e-6);

        // They omit a term in proportion to the side current's share of the whole.
        double relative = 1e-5 + Math.abs(step.side / q);
        assertThat(relative).isLessThan(5e-3);
        byQ.check(s -> s.power, step.powerQ, relative);
        byX.check(s -> s.power, step.powerX, relative);
        byF.check(s -> s.power, step.powerF, relative);
        byQ.check(s -> s.volts, step.voltsQ, relative);
        byX.check(s -> s.volts, step.voltsX, relative);
        byF.check(s -> s.volts, step.voltsF, relative);
        byQ.check(s -> s.side, step.sideQ, 1e-5);
        byX.check(s -> s.side, step.sideX, 1e-4);
        // The second derivatives only steer the solvers, and leave out the side current's effect on the voltage.
        byQ.check(s -> s.powerQ, step.powerQq, 1e-2);
        byX.check(s -> s.powerQ, step.powerQx, 1e-2);
        byX.check(s -> s.powerX, step.powerXx, 1e-2);
        byQ.check(s -> s.sideQ, step.sideQq, 1e-2);
        byX.check(s -> s.sideQ, step.sideQx, 1e-2);
        byX.check(s -> s.sideX, step.sideXx, 1e-2);
    }

    private record Differences(CellStep below, CellStep above, double width) {
        void check(ToDoubleFunction<CellStep> output, double derivative, double relative) {
            double expected = (output.applyAsDouble(above) - output.applyAsDouble(below)) / width;
            assertThat(derivative).isCloseTo(expected, within(relative * Math.abs(expected)));
        }
    }
}
