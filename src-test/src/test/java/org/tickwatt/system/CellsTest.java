package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tickwatt.testing.Csv;
import org.tickwatt.testing.Needs;

/** BPX cells, from the command line. */
class CellsTest {
    static final Path BPX = Needs.ROOT.resolve("cells/src/main/resources/org/tickwatt/cells/internal/bpx/lg-m50.json");

    @TempDir
    Path folder;

    @Test
    void theBytesAreTheSameForAnyWindowAndThreadsAndTheCellFileIsChecksummed() throws IOException {
        Files.copy(BPX, folder.resolve("own cell.json"));
        String scenario = """
                duration = 2h
                define.battery {
                  cell = "own cell.json", power-mw = 3, voltage-limits = true, ageing = naumann-lfp
                  heat { transfer-w-m2k = 10, max-c = 35 }
                  controller { type = constant, band-mw = 3 }
                  links.signal.delay { type = uniform, min = 0s, max = 3s }
                }
                batteries {
                  spm = ${define.battery} { model = spm, ageing = sei, sei.base = a123-lfp }
                  spme = ${define.battery}
                  dfn = ${define.battery} { model = dfn }
                }
                """;
        Path wide = Cli.results(folder, "wide", scenario + "clock.threads = 1");
        Path narrow = Cli.results(folder, "narrow", scenario + "clock { window = 2s, threads = 2 }");
        for (String file : List.of("hours.csv", "summary.json")) {
            assertThat(narrow.resolve(file)).hasSameBinaryContentAs(wide.resolve(file));
        }
        assertThat(Csv.read(wide.resolve("hours.csv")))
                .hasSize(6)
                .allMatch(hour -> hour.number("fade") > 0 && hour.number("curtailed_mwh") > 0);
        assertThat(Cli.read(wide.resolve("inputs.sha256"))).matches("[0-9a-f]{64}  .*own cell.json\n");
    }

    @Test
    void aProfileGivesTheCellsTableAndItsError() throws IOException {
        Path profile =
                Cli.write(folder.resolve("lab.csv"), "Time [s],I[A],U[V]\n0,9,9\n600,-5,3.7\n600,-5,\n900,0,4\n");
        Path out = folder.resolve("out");
        Object[] command = {"cell", BPX, "--profile", profile, "--out", out, "--soc", 0.9, "--model", "dfn"};
        Cli.ok(command);
        List<Csv.Row> rows = Csv.read(out.resolve("cell.csv"));
        assertThat(rows).extracting(row -> row.number("amps")).containsExactly(0.0, -5.0, -5.0, 0.0);
        assertThat(rows.get(1).number("soc")).isCloseTo(0.9 - 5 / 6.0 / 5.0904, within(1e-5));
        assertThat(rows.get(2).number("volts")).isCloseTo(rows.get(1).number("volts"), within(0.001));
        double rmsMv =
                1000 * Math.hypot(rows.get(1).number("volts") - 3.7, rows.get(3).number("volts") - 4) / Math.sqrt(2);
        JsonNode summary =
                new ObjectMapper().readTree(out.resolve("summary.json").toFile());
        assertThat(summary.get("rms_mv").asDouble()).isCloseTo(rmsMv, within(1e-5));

        String report = Cli.read(out.resolve("report.html"));
        Files.delete(out.resolve("report.html"));
        Cli.ok("report", out);
        assertThat(out.resolve("report.html")).content(StandardCharsets.UTF_8).isEqualTo(report);

        Cli.ok(command);
        Cli.run("cell", "lg-m50", "--profile", profile, "--out", out).expect(2, "holds other results", "--force");
    }

    @Test
    void theFlagTurnsTheSignAndUnixTimesKeepTheirFractions() {
        Path profile = Cli.write(
                folder.resolve("lab.csv"),
                "Time [s],I[A],U[V]\n1600000000,0,3.9\n1600000000.25,4,3.8\n1600000000.5,4,3.8\n");
        Path out = folder.resolve("out");
        Cli.run("cell", "lg-m50", "--profile", profile, "--out", out).expect(2, "--positive discharge");
        Cli.ok("cell", "lg-m50", "--profile", profile, "--out", out, "--positive", "discharge");
        List<Csv.Row> rows = Csv.read(out.resolve("cell.csv"));
        assertThat(rows).extracting(row -> row.number("amps")).containsExactly(0.0, -4.0, -4.0);
        assertThat(rows)
                .extracting(row -> row.text("time_s"))
                .containsExactly("1600000000", "1600000000.25", "1600000000.5");
    }

    @Test
    void anEmptiedCellIsCurtailedWithAWarningAndNoErrorIsInvented() {
        Path profile = Cli.write(folder.resolve("lab.csv"), "seconds,watts\n0,0\n60,-15\n3600,-15\n");
        Path out = folder.resolve("out");
        Cli.run("cell", "lg-m50", "--profile", profile, "--out", out, "--soc", 0.3)
                .expect(0, "could not follow 1 row");
        List<Csv.Row> rows = Csv.read(out.resolve("cell.csv"));
        assertThat(rows.get(1).number("watts")).isCloseTo(-15, within(0.01));
        assertThat(rows.get(2).text("limit")).isNotEmpty();
        assertThat(Cli.read(out.resolve("summary.json"))).doesNotContain("rms_mv");
    }

    @Test
    void slipsAreNamedAndTheUsersFilesStay() {
        Path profile = Cli.write(folder.resolve("cell.csv"), "seconds,amps\n0,0\n60,-1\n");
        Cli.run("cell", "lg-m50", "--profile", profile, "--out", folder).expect(2, "which its results would replace");
        Path out = folder.resolve("out");
        Cli.run("cell", profile, "--profile", profile, "--out", out).expect(2, "is not a BPX file");
        Cli.run("cell", "lg-m50", "--profile", profile, "--out", out, "--soc", 90)
                .expect(2, "--soc is 90");
        Cli.run("cell", "lg-m50", "--profile", profile, "--out", out, "--model", "p2d")
                .expect(2, "spme");
        assertThat(out).doesNotExist();
        assertThat(profile).hasContent("seconds,amps\n0,0\n60,-1\n");
    }
}
