package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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
}
