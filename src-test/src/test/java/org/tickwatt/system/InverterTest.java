package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tickwatt.controllers.Plan;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.scenarios.results.HourResult;
import org.tickwatt.scenarios.results.Results;
import org.tickwatt.testing.Csv;

class InverterTest {
    @TempDir
    Path folder;

    /** A step of 1 MW ramps for 6 s, until the lag of 4 s is the slower of the two. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "model = reservoir",
                "",
                "cell = lg-m50, model = spm",
                "model = reservoir, links.signal.delay = 1ms"
            })
    void everyModelRampsAndThenLagsAndNothingIsCurtailed(String model) {
        Path out = Cli.results(folder, "step", """
                duration = 1h, output.ticks = true, iso.signal { type = square, amplitude = 0, offset = -1 }
                batteries.a { energy-mwh = 10, power-mw = 2, controller { type = constant, band-mw = 1 }, inverter { lag = 4s, ramp-mw-per-s = 0.1 } }
                batteries.a {\s""" + model + "}");
        List<Csv.Row> ticks = Csv.read(out.resolve("ticks.csv"));
        double[] meansMw = {0.1, 0.3, 0.5, 1 - 0.8 * (1 - Math.exp(-0.5)), 1 - 0.8 * (Math.exp(-0.5) - Math.exp(-1))};
        for (int k = 0; k < meansMw.length; k++) {
            assertThat(ticks.get(k).number("delivered_mw"))
                    .isCloseTo(meansMw[k], within(model.contains("delay") ? 2e-4 : 1e-9));
        }
        Csv.Row hour = Csv.read(out.resolve("hours.csv")).get(0);
        assertThat(hour.number("curtailed_mwh")).isZero();
        assertThat(hour.number("cost_usd")).isZero();
    }

    /** It is full after 360 s of ramp and 1260 s at 1 MW, and the signal turns at 30 min. */
    @Test
    void aFullBatteryIsCurtailedByItsWholeRequestAndRampsBackFromZero() {
        Cli.write(folder.resolve("signal.csv"), "signal\n-1\n1\n");
        Path out = Cli.results(folder, "full", """
                duration = 1h, output.ticks = true, iso.signal { type = file, path = signal.csv, step = 30m }
                batteries.a { model = reservoir, energy-mwh = 1, power-mw = 1, controller { type = constant, band-mw = 1 }, inverter.ramp-mw-per-s = %s }
                """.formatted(1.0 / 360));
        assertThat(Csv.read(out.resolve("hours.csv")).get(0).number("curtailed_mwh"))
                .isCloseTo(180 / 3600.0, within(1e-9));
        assertThat(Csv.read(out.resolve("ticks.csv")).get(900).number("delivered_mw"))
                .isCloseTo(-1 / 360.0, within(1e-9));
    }

    /** Each plan is made 20 min ahead, while the inverter is still on its way. */
    @Test
    void theEstimatorKnowsOfIt() {
        List<Double> predicted = new ArrayList<>();
        Results results = Scenario.parse(
                        "duration = 5h, batteries.a { model = reservoir, energy-mwh = 10, power-mw = 2, inverter.lag = 20m }")
                .controller("a", setup -> situation -> {
                    predicted.add(situation.state().soc());
                    return Plan.of(0, situation.hour() % 2);
                })
                .set("batteries.a.controller.lead", "20m")
                .set("batteries.a.controller.predict-state", true)
                .run();
        List<HourResult> hours = results.hours();
        for (int hour = 1; hour < 5; hour++) {
            assertThat(predicted.get(hour - 1))
                    .isCloseTo(hours.get(hour - 1).state().soc(), within(1e-9));
        }
        assertThat(hours.get(2).state().soc())
                .isGreaterThan(hours.get(1).state().soc() + 0.02);
    }

    /** A slow inverter smooths the swings that would fill the battery, so the guard lets more through, and nothing is curtailed. */
    @Test
    void theGuardKnowsOfIt() {
        Scenario swings = Scenario.parse("""
                duration = 3h, iso.signal { type = square, period = 20m }
                batteries.a { model = reservoir, energy-mwh = 1, power-mw = 10, controller { type = fixed-band, band-mw = 10 } }""");
        Results instant = swings.run();
        Results slow = swings.set("batteries.a.inverter.lag", "5m").run();
        assertThat(slow.battery("a").cumulativeBandMw())
                .isGreaterThan(1.2 * instant.battery("a").cumulativeBandMw());
        assertThat(slow.battery("a").backedOffHours()).isEqualTo(3);
        assertThat(slow.battery("a").curtailedMwh()).isZero();
    }
}
