package org.tickwatt.controllers.internal.math.qp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgramTest {
    /** Minimises x² + y² with x + y = p, where p is pinned at 2, and x at most 0.5 at a price. */
    @ParameterizedTest
    @CsvSource({"10, 0.5, 3", "1, 0.75, 2.5"})
    void aRowIsBrokenOnlyAsFarAsItsPricePays(double price, double x, double byPinned) {
        Program program = new Program(4);
        program.pin(0, 2);
        program.addCurvature(1, 1, 2);
        program.addCurvature(2, 2, 2);
        program.equation(3).plus(1, 1).plus(1, 2).plus(-1, 0);
        program.atMost(0.5, price).plus(1, 1);
        Program.Answer answer = program.solve().orElseThrow();
        assertThat(answer.value(1)).isCloseTo(x, within(1e-6));
        assertThat(answer.value(2)).isCloseTo(2 - x, within(1e-6));
        assertThat(answer.slope(0)).isCloseTo(byPinned, within(1e-6));
        assertThat(answer.value(3)).isCloseTo(-byPinned, within(1e-6));
    }
}
