package org.tickwatt.cells.internal.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.cells.internal.Drive;
import org.tickwatt.cells.internal.Fidelity;
import org.tickwatt.cells.internal.Heat;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.cells.internal.Storage;
import org.tickwatt.cells.internal.bpx.Parameters;

class ConvergenceTest {
    private static final int STEPS = 90;

    /** Three minutes of 1.5C that reverses every minute. */
    private static double amps(int step) {
        return step / 30 % 2 == 0 ? -7.5 : 7.5;
    }

    private static double[] volts(Assembly assembly, Heat heat, int parts) {
        Storage storage = new LabCell(assembly, heat, Drive.CURRENT, 0.6).storage();
        double[] volts = new double[STEPS];
        for (int step = 0; step < STEPS; step++) {
            for (int part = 0; part < parts; part++) {
                storage.step(amps(step), 2.0 / parts);
            }
            volts[step] = Lab.volts(storage);
        }
        return volts;
    }

    private static double apart(double[] a, double[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(i -> Math.abs(a[i] - b[i]))
                .max()
                .orElseThrow();
    }

    @ParameterizedTest
    @EnumSource(names = {"SPM", "SPME", "DFN"})
    void aFinerMeshAndStepConverge(Fidelity fidelity) {
        for (Chemistry cell : List.of(Lab.M50, Lab.UNEVEN)) {
            IntFunction<double[]> refined = n -> volts(new Assembly(cell, fidelity, n), Lab.cooled(25, 10), n);
            double[] finest = refined.apply(4);
            double usual = apart(refined.apply(1), finest);
            assertThat(usual).isLessThan(0.001);
            assertThat(apart(refined.apply(2), finest)).isLessThan(0.6 * usual);
        }
    }

    /** The other solution shares no code: even shells, explicit steps, and the file's own functions. */
    @Test
    void varyingDiffusivitiesAgreeWithAnIndependentSolution() {
        Parameters cell = Lab.UNEVEN.parameters;
        Sphere negative = new Sphere(cell.negative(), cell.negative().filled(0.6));
        Sphere positive = new Sphere(cell.positive(), cell.positive().filled(0.4));
        double[] expected = new double[STEPS];
        for (int step = 0; step < STEPS; step++) {
            double density = amps(step) / cell.areaM2();
            expected[step] = positive.voltsAfter(density) - negative.voltsAfter(-density);
        }
        assertThat(apart(volts(Lab.UNEVEN.assembly(Fidelity.SPM), Heat.OFF, 1), expected))
                .isLessThan(0.0005);
        assertThat(apart(volts(Lab.M50.assembly(Fidelity.SPM), Heat.OFF, 1), expected))
                .isGreaterThan(0.005);
    }

    private static final class Sphere {
        private static final int SHELLS = 150;
        private static final int PARTS = 500;

        private final Parameters.Electrode electrode;
        private final double[] x = new double[SHELLS];

        Sphere(Parameters.Electrode electrode, double start) {
            this.electrode = electrode;
            Arrays.fill(x, start);
        }

        /** The electrode's potential after 2 s of a current that empties it, in A/m² of plate. */
        double voltsAfter(double density) {
            double j = density / (electrode.surfacePerM() * electrode.thicknessM());
            double flux = j / (Parameters.FARADAY * electrode.maxMolPerM3());
            double width = electrode.radiusM() / SHELLS;
            double[] diffusivity = new double[SHELLS];
            for (int part = 0; part < PARTS; part++) {
                if (part % 25 == 0) {
                    Arrays.setAll(
                            diffusivity,
                            i -> electrode.diffusivity().applyAsDouble(0.5 * (x[i] + x[Math.min(SHELLS - 1, i + 1)])));
                }
                double inflow = 0;
                for (int i = 0; i < SHELLS; i++) {
                    double outflow =
                            (i + 1.0) * (i + 1) * (i == SHELLS - 1 ? flux : diffusivity[i] * (x[i] - x[i + 1]) / width);
                    x[i] += 2.0 / PARTS * (inflow - outflow) / (width * (i * i + i + 1.0 / 3));
                    inflow = outflow;
                }
            }
            double surface = (15 * x[SHELLS - 1] - 10 * x[SHELLS - 2] + 3 * x[SHELLS - 3]) / 8;
            double z = j / (2 * Parameters.FARADAY * electrode.rateConstant() * Math.sqrt(surface * (1 - surface)));
            return electrode.volts().applyAsDouble(surface)
                    + 2 * Parameters.GAS_CONSTANT * 298.15 / Parameters.FARADAY * Math.log(z + Math.sqrt(1 + z * z));
        }
    }

    @Test
    void theReducedModelFollowsSpmeInLongSteps() {
        for (Chemistry cell : List.of(Lab.M50, Lab.UNEVEN)) {
            for (int seconds : new int[] {10, 60}) {
                Storage fine =
                        Lab.battery(cell, Fidelity.SPME, Lab.cooled(25, 10)).open(new Condition(0.5, 0), Levels.USUAL);
                Storage coarse = Lab.battery(cell, Fidelity.REDUCED, Lab.cooled(25, 10))
                        .open(new Condition(0.5, 0), Levels.USUAL);
                for (int start = 0; start < 3600; start += seconds) {
                    coarse.step(Lab.wave(start), seconds);
                    for (int part = 0; part < seconds / 2; part++) {
                        fine.step(Lab.wave(start), 2);
                    }
                    assertThat(Lab.volts(coarse)).isCloseTo(Lab.volts(fine), within(0.01));
                }
                assertThat(coarse.condition().soc()).isCloseTo(fine.condition().soc(), within(0.0005));
                assertThat(Lab.celsius(coarse)).isCloseTo(Lab.celsius(fine), within(0.15));
            }
        }
    }
}
