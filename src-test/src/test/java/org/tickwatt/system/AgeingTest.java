package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tickwatt.cells.internal.Laws;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.scenarios.internal.files.Json;
import org.tickwatt.scenarios.results.BatterySummary;
import org.tickwatt.testing.Csv;

/** Ageing laws, from the command line. */
class AgeingTest {
    @TempDir
    Path folder;

    private static double fade(Path results, String battery) {
        List<Csv.Row> hours = Cli.rows(results.resolve("hours.csv"), battery);
        return hours.get(hours.size() - 1).number("fade");
    }

    @Test
    void aPrintedLawRunsAsTheBuiltInOneWithTheSameBytesForAnyWindow() {
        assertThat(Cli.ok("ageing").out()).contains("naumann-lfp", "gasper-lfp", "gasper-nmc");
        Cli.run("ageing", "gasper-ncm").expect(2, "did you mean gasper-nmc?");
        Cli.write(folder.resolve("my law.json"), Cli.ok("ageing", "gasper-nmc").out());
        String scenario = """
                duration = 4h
                define.battery { model = reservoir, power-mw = 2, energy-mwh = 1, controller.type = high-fidelity }
                batteries.built-in = ${define.battery} { ageing = gasper-nmc }
                batteries.copied = ${define.battery} { ageing = "my law.json" }
                """;
        Path wide = Cli.results(folder, "wide", scenario + "clock.threads = 1");
        Path narrow = Cli.results(folder, "narrow", scenario + "clock { window = 2s, threads = 2 }");
        for (String file : List.of("hours.csv", "summary.json")) {
            assertThat(narrow.resolve(file)).hasSameBinaryContentAs(wide.resolve(file));
        }
        assertThat(fade(wide, "copied")).isPositive().isEqualTo(fade(wide, "built-in"));
        assertThat(Cli.read(wide.resolve("inputs.sha256"))).matches("[0-9a-f]{64}  .*my law.json\n");
    }

    @Test
    void aWattOfAuxiliaryLoadLeavesTheFadeOfDailyCyclesAsItWas() {
        Cli.write(
                folder.resolve("day.csv"),
                "signal\n" + "-1\n".repeat(40) + "0\n".repeat(200) + "-1\n".repeat(40) + "0\n".repeat(500)
                        + "1\n".repeat(80) + "0\n".repeat(580));
        Path results = Cli.results(folder, "watt", """
                duration = 10d
                iso { step = 1m, signal { type = file, path = day.csv, step = 1m, repeat = true } }
                define.battery {
                  power-mw = 100, energy-mwh = 200, model = reservoir, ageing = naumann-lfp, soc = 0.15
                  controller { type = constant, band-mw = 100 }
                }
                batteries.plain = ${define.battery}
                batteries.loaded = ${define.battery} { auxiliary-mw = 0.000001 }
                batteries.idle = ${define.battery} { controller.band-mw = 0, soc = 0.9 }
                """);
        assertThat(fade(results, "loaded"))
                .isCloseTo(fade(results, "plain"), within(1e-7))
                .isGreaterThan(fade(results, "idle"));
    }

    @Test
    void theManualsLawAgesAsItsFormulaSays() {
        Cli.write(
                folder.resolve("law.json"),
                Manual.blocks("docs/ageing.md", "json").get(0));
        Path results = Cli.results(folder, "own", """
                duration = 4d, iso.step = 1m
                batteries.a { model = reservoir, ageing = law.json, controller.type = constant }
                """);
        assertThat(fade(results, "a")).isCloseTo(8e-4 * Math.sqrt(4), within(1e-9));
    }

    @Test
    void blipsOnDeepCyclesLeaveTheirFadeAsItWas() {
        double[] fades = new double[2];
        for (int blips = 0; blips < 2; blips++) {
            StringBuilder signal = new StringBuilder("signal\n");
            for (int step = 0; step < 7200; step++) {
                double factor = blips == 0 ? 1 : step % 300 == 299 ? -0.01 : 300.01 / 299;
                signal.append(factor * (step < 3600 ? 0.38 : -0.38)).append('\n');
            }
            Cli.write(folder.resolve("deep.csv"), signal.toString());
            fades[blips] = fade(Cli.results(folder, "blips-" + blips, """
                    duration = 24h, iso.signal { type = file, path = deep.csv, repeat = true }
                    batteries.a { model = reservoir, ageing = naumann-lfp, soc = 0.88, controller { type = constant, band-mw = 1 } }
                    """), "a");
        }
        assertThat(fades[0]).isCloseTo(0.0051, within(0.0001));
        assertThat(fades[1]).isCloseTo(fades[0], withinPercentage(0.2));
    }

    @Property(tries = 8)
    void fadeDoesNotDependOnTheWindow(
            @ForAll @IntRange(min = 0, max = 2) int law,
            @ForAll @IntRange(min = 1, max = 1000) int seed,
            @ForAll @IntRange(min = 1, max = 3000) int windowSeconds) {
        Scenario scenario = Scenario.parse("""
                        duration = 3h, iso.step = 10s
                        batteries.a { model = reservoir, power-mw = 2, controller.fade-price = 2000 }
                        batteries.a.links.signal.delay { type = uniform, min = 1s, max = 15s }
                        """).seed(seed).set("batteries.a.ageing", Laws.NAMES.get(law));
        assertThat(scenario.set("clock.window", windowSeconds + "s")
                        .run()
                        .battery("a")
                        .fade())
                .isPositive()
                .isEqualTo(scenario.run().battery("a").fade());
    }

    @Test
    void aBatteryOnADatasheetRetiresOnTheDayThatItGives() {
        BatterySummary battery = Scenario.parse("""
                        duration = 30d, iso.step = 1m
                        batteries.a {
                          cell = lg-m50, model = reduced, end-of-life = 0.3, controller.type = constant
                          datasheet { calendar { years = 0.04, to = 0.7 }, cycling.cycles = 20 }
                        }
                        """).run().battery("a");
        assertThat(battery.retired()).isTrue();
        assertThat(battery.lifetimeDays()).isCloseTo(0.04 * 365, within(1 / 24.0));
    }

    @Test
    void wearOutsideTheFittedRangeIsToldAndWarnedOf() {
        Path scenario = Cli.write(folder.resolve("range.conf"), """
                duration = 6h, iso.step = 10s
                define.battery { model = reservoir, ageing = gasper-lfp, controller { type = fixed-band, band-mw = 1 } }
                batteries { shallow = ${define.battery}, idle = ${define.battery} { controller.band-mw = 0 } }
                """);
        Cli run = Cli.ok("run", scenario, "--out", folder.resolve("range"));
        assertThat(run.err())
                .containsPattern("battery shallow had \\d+% of its wear outside")
                .doesNotContain("idle");
        JsonNode batteries =
                Json.read(folder.resolve("range/summary.json"), JsonNode.class).get("batteries");
        assertThat(batteries.at("/shallow/wear_outside_range").asDouble()).isBetween(0.5, 1.0);
        assertThat(batteries.at("/idle/wear_outside_range").asDouble(-1)).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            batteries.a.economics.capital = 1 | true
            iso.rules = pjm | true
            iso.rules = gb-dc | true
            iso.rules = paper | false
            iso.rules = pjm, batteries.a.ageing = gasper-lfp | false
            iso.rules = pjm, batteries.a.ageing = none | false
            iso.rules = pjm, batteries.a.model = reservoir | false
            """)
    void thePapersCellIsWarnedOfInAProject(String keys, boolean warned) {
        Path scenario = Cli.write(folder.resolve("paper.conf"), "batteries.a.controller.type = constant\n" + keys);
        assertThat(Cli.ok("check", scenario).err().contains("wears out in two years"))
                .isEqualTo(warned);
    }

    @Test
    void thePapersCellIsWarnedOfWhenItDiesAtRest() {
        Path scenario = Cli.write(
                folder.resolve("idle.conf"), "iso.step = 1m, batteries.a { fade = 0.199, controller.type = constant }");
        assertThat(Cli.ok("run", scenario, "--out", folder.resolve("idle")).err())
                .contains("battery a retired though it was little used");
    }
}
