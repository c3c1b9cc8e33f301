package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tickwatt.actors.SimulationException;
import org.tickwatt.controllers.Plan;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.testing.Csv;
import org.tickwatt.testing.Mutations;
import org.tickwatt.testing.Needs;

class CommandLineTest {
    private static final String SHORT = "duration = 2h\nbatteries.a.controller.type = high-fidelity\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            batteries.a.controller.fade-prize = 1 | study.conf:3: batteries.a.controller.fade-prize is not a setting; did you mean fade-price?
            batteries.b.controller { type = fixed-band, band-mv = 1 } | study.conf:3: batteries.b.controller.band-mv is not a setting; did you mean band-mw?
            batteries.a.controller.type = hi-fidelity | did you mean high-fidelity?
            batteries.a.links.singal.delay = 1s | did you mean signal?
            batteries.a.soc = 1.5 | study.conf:3: batteries.a.soc is 1.5; it must be from 0 to 1.
            batteries.a.soc = 0.95 | outside the plant's limits
            batteries.a.controller.horizon = 49h | the limit of 48h
            batteries.a.count = 1000000 | from 1 to 10000
            batteries { a.count = 2, a-2 {} } | makes a second battery named a-2
            batteries.a.cell = nmc | or the path of a file of cell parameters
            batteries.a.cell { base = a123-lfp, positive.thickness-m = 1e-5 } | unbalanced electrodes
            batteries = null | has no batteries
            duration = 90m | whole number of hours
            iso.signal { type = file, path = gone.csv } | gone.csv, which does not exist.
            iso.energy-price { type = file, path = one.csv } | one.csv ends after 1 h; shorten the run, or set repeat = true
            iso { energy-price { type = file, path = one.csv }, regulation-price { type = file, path = other.csv } } | does not overlap
            iso.signal { type = process, command = [python3] } | --allow-exec
            events = [{ at = 1h, set { "batteries.b.online" = false } }] | names no battery
            events = [{ at = 1h, set { "batteries.a.soc" = 0.2 } }] | cannot change during a run
            events = [{ at = 1h, set { "batteries.a.links.signal.loss" = 2 } }] | study.conf:3: batteries.a.links.signal.loss is 2
            events = [{ at = 1h, set { "batteries.a.controller.fade-prize" = 2 } }] | did you mean fade-price?
            """)
    void badInputExitsWithTwoBeforeTheRun(String line, String message) {
        Cli.write(folder.resolve("one.csv"), "utc,price\n2016-01-01 00:00,5\n");
        Cli.write(folder.resolve("other.csv"), "utc,price\n2017-01-01 00:00,5\n");
        Cli.run("run", Cli.write(folder.resolve("study.conf"), SHORT + line), "--out", folder.resolve("out"))
                .expect(2, message);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void badArgumentsExitWithTwo() {
        Path study = Cli.write(folder.resolve("study.conf"), SHORT);
        Cli.run().expect(2, "Usage");
        Cli.run("run", folder.resolve("none.conf")).expect(2, "none.conf does not exist");
        Cli.run("check", study, "--set", "seed").expect(2, "KEY=VALUE");
        Cli.run("check", study, "--set", "batteries.a.sock=1")
                .expect(2, "--set: batteries.a.sock is not a setting; did you mean soc?");
        Cli.run("check", study, "--plugins", folder).expect(2, "holds no .jar");
        Cli.run("run", study, "--out", study).expect(2, "cannot be used as the results folder");
        Cli.run("report", folder).expect(2, "is not a results folder");
        Cli.run("sweep", study, "--out", folder.resolve("out")).expect(2, "nothing to sweep");
    }

    @Test
    void setReplacesAnObjectWholeAndReachesSubstitutions() {
        Path results = Cli.results(
                folder,
                "set",
                SHORT + "batteries.a.controller.fade-price = 9\nbatteries.b.controller = ${batteries.a.controller}",
                "--set",
                "batteries.a.controller={type=constant,band-mw=0.5}",
                "--set",
                "batteries.b.controller.load-mw=0.1",
                "--set",
                "start=2020-02-29T23:00:00Z");
        assertThat(Cli.rows(results.resolve("hours.csv"), "b").get(1).toString())
                .startsWith("b,1,2020-03-01T00:00:00Z,0.5,0,0.1,");
    }

    @Test
    void datedSeriesAlignByTimeOrOnRequestByTheirFirstHour() {
        Cli.write(folder.resolve("a.csv"), "utc,price\n2016-01-01 00:00,1\n2016-01-01 01:00,2\n2016-01-01 02:00,3\n");
        Cli.write(
                folder.resolve("b.csv"),
                "time,price\n2016-01-01T02:00+01:00,4\n2016-01-01T03:00+01:00,5\n2016-01-01T04:00+01:00,6\n");
        String study =
                "batteries.a {}, iso { regulation-price { type = file, path = a.csv }, energy-price { type = file, path = b.csv } }\n";
        assertThat(prices(Cli.results(folder, "time", study))).containsExactly("2 4", "3 5");
        assertThat(prices(Cli.results(folder, "first", study + "iso.align = first-hour")))
                .containsExactly("1 4", "2 5", "3 6");
    }

    private static List<String> prices(Path results) {
        return Csv.read(results.resolve("hours.csv")).stream()
                .map(row -> row.text("regulation_price") + " " + row.text("energy_price"))
                .toList();
    }

    @Test
    void otherResultsAreReplacedOnlyOnRequest() {
        Path results = Cli.results(folder, "study", SHORT + "output.ticks = true");
        Path notes = Cli.write(results.resolve("notes.txt"), "mine");
        String hours = Cli.read(results.resolve("hours.csv"));
        Path study = folder.resolve("study.conf");
        Cli.ok("run", study, "--out", results);
        Cli.run("run", study, "--out", results, "--set", "seed=2").expect(2, "holds other results", "--force");
        assertThat(results.resolve("hours.csv")).hasContent(hours);
        Cli.ok("run", study, "--out", results, "--set", "output.ticks=false", "--force");
        assertThat(results.resolve("ticks.csv")).doesNotExist();
        assertThat(notes).hasContent("mine");
    }

    @Test
    void aFailureNamesItsParticipantAndKeepsTheSettledHours() {
        Scenario faulty = Scenario.empty()
                .duration(Duration.ofHours(9))
                .controller("a", setup -> situation -> Plan.of(situation.hour() == 3 ? Double.NaN : 1, 0));
        assertThatThrownBy(() -> faulty.run(folder))
                .isInstanceOf(SimulationException.class)
                .hasMessageContainingAll("a.controller failed at 3h 0m 0s", "NaN MW");
        assertThat(Csv.read(folder.resolve("hours.csv"))).hasSize(3);
        assertThat(Cli.read(folder.resolve("summary.json"))).contains("\"hours\": 3", "a.controller failed");
    }

    @ParameterizedTest
    @CsvSource({"true", "false"})
    void anInterruptOrAKillKeepsWholeHours(boolean gently) {
        Cli.write(folder.resolve("study.conf"), "batteries.a.controller.fade-price = 1e6");
        Path hours = folder.resolve("results/study/hours.csv");
        try (Child run = Child.tickwatt(folder, Map.of(), "run", "study.conf")) {
            Child.until(() -> Cli.read(hours).lines().count() > 5);
            if (gently) {
                run.process.destroy();
                assertThat(run.finish().err()).contains("interrupted", "settled before that");
                assertThat(Cli.read(hours.resolveSibling("summary.json")))
                        .contains("\"hours\": " + Csv.read(hours).size());
            }
        }
        assertThat(Csv.read(hours))
                .hasSizeBetween(5, 17_000)
                .allMatch(row -> row.cells().size() == row.header().size());
    }

    @Test
    void withoutIpoptOnlyThatOptionFails() {
        Cli.write(folder.resolve("study.conf"), SHORT + "batteries.a.controller.solver = ipopt");
        Child.tickwatt(folder, Map.of(), "-Dtickwatt.ipopt=no-such-library", "check", "study.conf")
                .finish()
                .expect(2, "coinor-libipopt1v5");
    }

    @Tag("slow")
    @Test
    void damagedScenariosEndInAModelOrAClearError() throws IOException {
        List<String> samples = new ArrayList<>();
        for (String name : List.of("fleet", "agc", "one-hour", "tutorial/solve-time", "tutorial/foresight")) {
            samples.add(Files.readString(Needs.ROOT.resolve("scenarios/examples/" + name + ".conf"))
                    .replaceAll("#.*", ""));
        }
        int valid = 0;
        int tries = Integer.getInteger("fuzz.tries", 600);
        for (int seed = 0; seed < tries; seed++) {
            byte[] text = samples.get(seed % samples.size()).getBytes(StandardCharsets.UTF_8);
            Cli check = Cli.run(
                    "check",
                    Files.write(folder.resolve("study.conf"), Mutations.mutate(text, new SplittableRandom(seed))));
            valid += check.status() == 0 ? 1 : 0;
            assertThat(check.status()).as("seed %d: %s", seed, check.err()).isIn(0, 2);
            assertThat(check.out() + check.err())
                    .as("seed %d", seed)
                    .contains("study.conf")
                    .doesNotContain("Exception");
        }
        assertThat(valid).isPositive().isLessThan(tries / 2);
    }

    @Test
    void theNetPresentValueNamesItsSpan() {
        Path study = Cli.write(folder.resolve("study.conf"), """
                duration = 1h, iso.step = 60s
                batteries.a { model = reservoir, controller.type = constant, economics.capital = 1000 }
                sweep.duration = [2h, 60h]
                """);
        assertThat(Cli.ok("run", study, "--out", folder.resolve("run")).out()).contains("NPV over 1 hour $");
        assertThat(Cli.ok("sweep", study, "--out", folder.resolve("sweep")).out())
                .contains("NPV over 2 hours to 2.5 days $");
    }

    @Test
    void anAgentHasANetPresentValueAndNoCycles() {
        Child.needsProgram("python3");
        Path study = Needs.ROOT.resolve("scenarios/examples/agents/flywheel.conf");
        assertThat(Cli.ok(
                                "run",
                                study,
                                "--allow-exec",
                                "--set=duration=2h",
                                "--set=iso.step=60s",
                                "--set=agents.flywheel.economics.capital=1e6",
                                "--out",
                                folder)
                        .out())
                .containsPattern("flywheel .* -999,\\d{3} ")
                .doesNotContain("NaN");
    }

    @Test
    void theMarketsAreListedInColumns() {
        assertThat(Cli.ok("rules").out().lines()).isNotEmpty().allMatch(line -> line.matches("[a-z -]{13} \\S.*"));
    }
}
