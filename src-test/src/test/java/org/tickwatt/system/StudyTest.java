package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.testing.Csv;

class StudyTest {
    static final String SWEEP = """
            duration = 12h
            iso { settlement = pjm-2012, energy-price { type = file, path = prices.csv, repeat = true } }
            batteries.a.controller.type = high-fidelity
            sweep { seed = [1, 2, 3, 4], "batteries.a.links.signal.delay" = [0s, 30s, 1m, 2m] }
            """;

    @TempDir
    Path folder;

    private Path study(String text) {
        Cli.write(folder.resolve("prices.csv"), "price\n90\n140\n");
        return Cli.write(folder.resolve("study.conf"), text);
    }

    @Test
    void eachCaseIsTheRunThatItsValuesDescribe() {
        Cli.ok("sweep", study(SWEEP), "--out", folder.resolve("out"));
        List<Csv.Row> cases = Csv.read(folder.resolve("out/cases.csv"));
        assertThat(cases).hasSize(16);
        assertThat(cases.get(6).toString()).startsWith("6,30s,3,a,0.5,false,");
        double profit = Scenario.load(folder.resolve("study.conf"))
                .seed(3)
                .set("batteries.a.links.signal.delay", "30s")
                .run()
                .battery("a")
                .profitUsd();
        assertThat(cases.get(6).number("profit_usd")).isCloseTo(profit, within(1e-6));
    }

    @Test
    void aKilledSweepGoesOnToTheSameBytes() throws IOException {
        Cli.ok("sweep", study(SWEEP), "--out", folder.resolve("whole"));
        Path first = folder.resolve("out/cases/000000.json");
        try (Child sweep = Child.tickwatt(folder, Map.of(), "sweep", "study.conf", "--out", "out", "--jobs", "1")) {
            Child.until(() -> Files.exists(folder.resolve("out/cases/000002.json")) || !sweep.process.isAlive());
        }
        var written = Files.getLastModifiedTime(first);
        Cli.write(folder.resolve("out/cases/000001.json"), "{\"index\": 1, \"val");

        assertThat(Cli.ok("sweep", folder.resolve("study.conf"), "--out", folder.resolve("out"))
                        .out())
                .contains("kept from before");
        assertThat(Files.getLastModifiedTime(first)).isEqualTo(written);
        for (String file : List.of("cases.csv", "report.html", "study.json")) {
            assertThat(folder.resolve("out").resolve(file))
                    .hasSameBinaryContentAs(folder.resolve("whole").resolve(file));
        }
    }

    @Test
    void aChangedScenarioOrDataFileIsNoticed() {
        Path study = study(SWEEP + "duration = 1h, sweep.seed = [1]");
        Path out = folder.resolve("out");
        Cli.ok("sweep", study, "--out", out);
        Cli.run("sweep", study, "--out", out, "--set", "batteries.a.soc=0.4").expect(2, "scenario has changed");
        Cli.write(folder.resolve("prices.csv"), "price\n91\n140\n");
        Cli.run("sweep", study, "--out", out).expect(2, "prices.csv changed");
        assertThat(Cli.ok("sweep", study, "--out", out, "--force").out()).doesNotContain("kept");
    }

    @Test
    void oneFailedCaseDoesNotStopTheOthers() {
        Cli.write(folder.resolve("solves.csv"), "battery,hour,solve_s\na,0,0\n");
        Path study = study("""
                duration = 2h, batteries.a {}
                sweep."batteries.a.controller.solve-time" = [0s, soon, { type = recorded, path = solves.csv }, 0.0s]
                """);
        assertThat(Cli.run("sweep", study, "--out", folder.resolve("out"))
                        .expect(1)
                        .out())
                .contains("2 failed");
        List<String> lines = Cli.read(folder.resolve("out/cases.csv")).lines().toList();
        assertThat(lines.get(2)).contains("span of time");
        assertThat(lines.get(3)).contains("no solve time for hour 1");
        assertThat(lines.get(4)).startsWith("3,0.0s,a,0.08333333333");
    }

    @Test
    void aStoredCaseWithOtherValuesIsRunAgain() throws IOException {
        Path study = study("duration = 1h, batteries.a.controller.type = fixed-band");
        Path out = folder.resolve("out");
        Object[] tune = {
            "tune", study, "--key", "batteries.a.controller.band-mw", "--from", 1, "--to", 5, "--runs", 6, "--out", out
        };
        Cli.ok(tune);
        String clean = Cli.read(out.resolve("cases.csv"));
        List<Path> stored;
        try (Stream<Path> files = Files.walk(out.resolve("cases"))) {
            stored = files.filter(Files::isRegularFile).sorted().toList();
        }
        Files.copy(stored.get(0), stored.get(4), StandardCopyOption.REPLACE_EXISTING);
        Cli.ok(tune);
        assertThat(Cli.read(out.resolve("cases.csv"))).isEqualTo(clean);
    }

    @Test
    void aScenarioInJavaStartsNoProgramUnlessAllowed() {
        Scenario scenario =
                Scenario.parse("duration = 1h, iso.signal { type = process, command = [python3] }, batteries.a {}");
        assertThatThrownBy(scenario::check).hasMessageContaining("starts a program");
        assertThatCode(scenario.allowExec()::check).doesNotThrowAnyException();
    }

    @Test
    void aMistypedBatteryIsNotMadeUp() {
        Path study = study("batteries.a {}, sweep.batteries.A.soc = [0.4, 0.5]");
        Cli.run("sweep", study, "--out", folder.resolve("out")).expect(2, "names no battery");
        Cli.run("tune", study, "--key", "batteries.b.soc", "--from", 0.3, "--to", 0.5, "--out", folder.resolve("out"))
                .expect(2, "no battery or group");
    }

    @Test
    void aSweepPastTheLimitIsRefusedAtOnce() {
        String hundred = IntStream.range(0, 100).boxed().toList().toString();
        Path study = study("batteries.a {}, sweep { seed = %s, iso.energy-price = %s, iso.regulation-price = %s }"
                .formatted(hundred, hundred, hundred));
        Cli.run("sweep", study, "--out", folder.resolve("out")).expect(2, "limit of 100000 cases");
    }

    /** Past the band that fills the battery, a constant band loses more score than it gains. */
    @Test
    void tuningFindsThePeakThatAFineSweepFinds() {
        String base = """
                duration = 2h
                iso { settlement = pjm-2025, score.min-paid = 0.8, regulation-price = 50, signal { type = square, period = 30m } }
                batteries { a.controller.type = constant, other.controller { type = constant, band-mw = 1 } }
                """;
        String bands =
                IntStream.rangeClosed(5, 40).mapToObj(i -> i / 5.0).toList().toString();
        Cli.ok(
                "sweep",
                study(base + "sweep.\"batteries.a.controller.band-mw\" = " + bands),
                "--out",
                folder.resolve("sweep"));
        Cli tune = Cli.ok(
                "tune",
                study(base),
                "--key",
                "batteries.a.controller.band-mw",
                "--from",
                1,
                "--to",
                8,
                "--runs",
                16,
                "--out",
                folder.resolve("tune"));

        double best = bestProfit("tune");
        assertThat(best).isGreaterThan(0.99 * bestProfit("sweep"));
        assertThat(tune.out()).contains(String.format(Locale.ROOT, "profit of $%,.0f", best), "16 cases");
        assertThat(tune.err()).contains("not a lifetime profit").doesNotContain("an end of the range");
    }

    private double bestProfit(String study) {
        return Cli.rows(folder.resolve(study).resolve("cases.csv"), "a").stream()
                .mapToDouble(row -> row.number("profit_usd"))
                .max()
                .orElseThrow();
    }

    @Test
    void tuningKeepsToTheStepsThatASettingAllows() {
        Cli.ok(
                "tune",
                study("duration = 2h, batteries.a {}"),
                "--key",
                "batteries.a.controller.horizon",
                "--from",
                "1h",
                "--to",
                "3h",
                "--out",
                folder.resolve("out"));
        assertThat(Csv.read(folder.resolve("out/cases.csv")))
                .extracting(row -> row.cells().get(1))
                .containsExactly("1h", "2h", "3h");
    }
}
