package org.tickwatt.controllers.internal.mpc.ipopt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.tickwatt.controllers.internal.mpc.paper.Hours;

class FullProgramTest {
    @Test
    void derivativesAgreeWithFiniteDifferences() {
        var hours = List.of(Hours.hour(Hours.WAVES, 50, 100));
        FullProgram program = new FullProgram(Hours.problem(Hours.BATTERY, 0.3, 0.1, 12_000, hours), true);
        SplittableRandom random = new SplittableRandom(1);
        double[] x = program.start();
        int rows = program.constraintBounds().lower().length;
        double[] direction = random.doubles(x.length, -1e-6, 1e-6).toArray();
        double[] y = random.doubles(rows, -1, 1).toArray();
        double[] above = new double[x.length];
        double[] below = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            x[i] += x[i] == 0 ? random.nextDouble(-3, 3) : 0;
            above[i] = x[i] + direction[i];
            below[i] = x[i] - direction[i];
        }

        double[] slope = new double[rows];
        double[] curvature = new double[x.length];
        double[] high = new double[rows];
        double[] low = new double[rows];
        double[] gradientChange = new double[x.length];
        program.constraints(x, new double[rows], (row, column, value) -> slope[row] += value * direction[column]);
        program.constraints(above, high, (row, column, value) -> gradientChange[column] += value * y[row] / 2);
        program.constraints(below, low, (row, column, value) -> gradientChange[column] -= value * y[row] / 2);
        program.hessian(x, y, (i, j, value) -> {
            curvature[i] += value * direction[j];
            curvature[j] += i == j ? 0 : value * direction[i];
        });

        for (int row = 0; row < rows; row++) {
            assertThat(slope[row]).isCloseTo((high[row] - low[row]) / 2, within(1e-11));
        }
        for (int i = 0; i < x.length; i++) {
            assertThat(curvature[i]).isCloseTo(gradientChange[i], within(1e-10));
        }
    }
}
