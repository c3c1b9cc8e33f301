package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.scenarios.results.AreaFrequency;
import org.tickwatt.testing.Csv;
import org.tickwatt.testing.Needs;

/** Whole simulations against values that were found by other means. */
class GridReferenceTest {
    @TempDir
    Path folder;

    /** Solved in steps of 0.5 ms. With a tie, the battery stands in the neighbour. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource(textBlock = """
            dynamic-containment,    0,   0,   0,    ,     , -1058.7,
            dynamic-containment, 1000,   0, 0.2,    ,     ,  -455.0,
            dynamic-containment, 1000, 0.1, 0.2,    ,     ,  -463.0,
            dynamic-containment, 1000, 0.5, 0.2,    ,     ,  -538.9,
            dynamic-containment, 1000,   1, 0.2,    ,     ,  -659.6,
            dynamic-containment, 1000,   2, 0.2,    ,     ,  -856.1,
            dynamic-containment, 1000, 0.5,   0, 200,     ,  -747.2,
            dynamic-regulation,  1000, 0.5, 0.2,    ,     ,  -357.6,
            dynamic-containment,    0,   0,   0,    , 2000,  -658.8, -665.8""")
    void theNadirOfATrip(
            String service,
            double bandMw,
            double delayS,
            double lagS,
            Double ramp,
            Double mwPerRad,
            double nadirMhz,
            Double neighbourMhz) {
        String neighbour = """
                grid.areas.b { system-mw = 10000, inertia = 5s, droop = 0.1, governor-time = 1s, turbine-time = 5s, load-noise-mw = 0 }
                grid.ties = [{ from = a, to = b, mw-per-rad = %s }], iso.area = a, batteries.x.area = b""";
        List<AreaFrequency> areas = Scenario.parse("""
                duration = 1h, iso.signal { type = droop, service = %s }
                grid { step = 10ms, nominal-hz = 50 }
                grid.areas.a { system-mw = 25000, inertia = 3s, droop = 0.2, governor-time = 1s, turbine-time = 8s, load-noise-mw = 0
                  trips = [{ at = 55m, mw = 1200 }] }
                batteries.x { model = reservoir, energy-mwh = 1e5, power-mw = 1000, controller { type = constant, band-mw = %s }
                  links.frequency.delay = %ss, inverter { lag = %ss, ramp-mw-per-s = %s } }
                """.formatted(service, bandMw, delayS, lagS, ramp)
                        + (mwPerRad == null ? "" : neighbour.formatted(mwPerRad)))
                .run()
                .areas();
        assertThat(1000 * areas.get(0).error().minHz()).isCloseTo(nadirMhz, withinPercentage(1.5));
        if (neighbourMhz != null) {
            assertThat(1000 * areas.get(1).error().minHz()).isCloseTo(neighbourMhz, withinPercentage(1.5));
        }
    }

    @Test
    void theNadirWithABatteryBeyondATie() {
        theNadirOfATrip("dynamic-containment", 500, 0.1, 0.2, null, 2000.0, -485.4, -508.9);
    }

    @Tag("slow")
    @Test
    void theTutorialsSweepCrosses49Point5HertzWhereItsPageSays() {
        Cli.ok("sweep", Needs.ROOT.resolve("scenarios/examples/tutorial/nadir.conf"), "--out", folder);
        String row = Cli.rows(folder.resolve("cases.csv"), "fleet").stream()
                .map(one -> String.format(Locale.ROOT, "%.3f", 50 + one.number("frequency_min_mhz") / 1000))
                .collect(Collectors.joining(" | ", "| Nadir, Hz | ", " |"));
        assertThat(Manual.text("docs/nadir.md")).contains(row);
    }

    /** From the loop's phase margin. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "0, 20, 31.31",
        "0, 10, 15.59",
        "0, 5, 7.72",
        "0.1, 20, 33.06",
        "0.1, 10, 16.43",
        "0.1, 5, 8.09",
        "0.4, 20, 35.79",
        "0.4, 10, 17.60"
    })
    void theDelayFromWhichADisturbanceGrows(double gain, int integralS, double marginS) {
        assertThat(growth(gain, integralS, 0.97 * marginS)).isLessThan(1);
        assertThat(growth(gain, integralS, 1.03 * marginS)).isGreaterThan(1);
    }

    @Test
    void theShortestDelayMarginAtTheHighestGain() {
        theDelayFromWhichADisturbanceGrows(0.4, 5, 8.47);
    }

    /** Of the error's RMS, from the second hour to the third. */
    private double growth(double gain, int integralS, double delayS) {
        List<Csv.Row> hours = Csv.read(
                Cli.results(folder, "delay " + delayS, """
                duration = 3h, iso { step = 1s, signal { type = agc, gain = %s, integral-time = %ss, slow-mw = 0, fast-mw = 100 } }
                grid { step = 250ms, areas.a { governor-time = 100ms, turbine-time = 300ms, load-noise-mw = 0
                  trips = [{ at = 50m, until = 51m, mw = 0.001 }] } }
                batteries.x { model = reservoir, energy-mwh = 1e4, power-mw = 100, controller { type = constant, band-mw = 100 }
                  links.signal.delay = %sms }
                """.formatted(gain, integralS, Math.round(1000 * delayS)))
                        .resolve("market.csv"));
        return hours.get(2).number("frequency_rms_mhz") / hours.get(1).number("frequency_rms_mhz");
    }

    /** The steps are far longer than the swings, so the extremes and the fastest change lie between them. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aRingOfUnlikeAreasAgreesWithRungeKutta(int seed) {
        Random random = new Random(seed);
        double[] systemMw = random.doubles(3, 500, 20_000).toArray();
        int[] inertiaS = random.ints(3, 2, 8).toArray();
        int[] governorMs = random.ints(3, 80, 2000).toArray();
        int[] turbineMs = random.ints(3, 300, 8000).toArray();
        double[] mwPerRad = random.doubles(3, 100, 1000).toArray();
        StringBuilder text = new StringBuilder(
                "duration = 1h, iso { step = 10s, area = a0 }, grid { step = 10s, nominal-hz = 50, ties = [] }\n");
        for (int i = 0; i < 3; i++) {
            text.append("""
                    grid.areas.a%s { system-mw = %s, inertia = %ss, damping = 2, droop = 0.2, governor-time = %sms, turbine-time = %sms, load-noise-mw = 0 }
                    grid.ties += { from = a%s, to = a%s, mw-per-rad = %s }
                    """.formatted(
                            i, systemMw[i], inertiaS[i], governorMs[i], turbineMs[i], i, (i + 1) % 3, mwPerRad[i]));
        }
        List<AreaFrequency> areas = Scenario.parse(text + "grid.areas.a1.trips = [{ at = 59m, mw = 100 }]")
                .run()
                .areas();

        OrdinaryDifferentialEquation equations = new OrdinaryDifferentialEquation() {
            @Override
            public int getDimension() {
                return 12;
            }

            /** The frequencies, the valves, the steam and the flows. */
            @Override
            public double[] computeDerivatives(double t, double[] y) {
                double[] rate = new double[12];
                for (int i = 0; i < 3; i++) {
                    double s = systemMw[i] / 50;
                    double exports = y[9 + i] - y[9 + (i + 2) % 3];
                    rate[i] = (y[6 + i] - (i == 1 ? 100 : 0) - 2 * s * y[i] - exports) / (2 * inertiaS[i] * s);
                    rate[3 + i] = (-s * y[i] / 0.2 - y[3 + i]) / (governorMs[i] / 1000.0);
                    rate[6 + i] = (y[3 + i] - y[6 + i]) / (turbineMs[i] / 1000.0);
                    rate[9 + i] = 2 * Math.PI * mwPerRad[i] * (y[i] - y[(i + 1) % 3]);
                }
                return rate;
            }
        };
        double[] lowest = new double[3];
        double[] fastest = new double[3];
        var integrator = new ClassicalRungeKuttaIntegrator(0.002);
        integrator.addStepHandler(step -> {
            for (int i = 0; i < 3; i++) {
                lowest[i] = Math.min(lowest[i], step.getCurrentState().getPrimaryState()[i]);
                fastest[i] =
                        Math.max(fastest[i], Math.abs(step.getPreviousState().getPrimaryDerivative()[i]));
            }
        });
        integrator.integrate(equations, new ODEState(0, new double[12]), 60);
        for (int i = 0; i < 3; i++) {
            assertThat(areas.get(i).error().minHz()).isCloseTo(lowest[i], withinPercentage(0.01));
            assertThat(areas.get(i).rocofHzPerS()).isCloseTo(fastest[i], withinPercentage(0.2));
        }
    }
}
