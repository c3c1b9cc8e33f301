package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tickwatt.release.Release;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.scenarios.internal.files.CsvFile;
import org.tickwatt.scenarios.internal.files.FolderLock;
import org.tickwatt.scenarios.internal.files.Json;
import org.tickwatt.scenarios.internal.files.Manifest;
import org.tickwatt.scenarios.internal.files.RunClaim;
import org.tickwatt.scenarios.internal.model.Draft;
import org.tickwatt.scenarios.internal.model.ModelReader;
import org.tickwatt.scenarios.internal.model.Plugins;
import org.tickwatt.testing.Csv;

/** Nothing in a results folder is lost, mixed or left half written. */
class FoldersTest {
    private static final String SWEEP = "duration = 1h, batteries.a.controller.type = constant, sweep.seed = [1, 2]";

    @TempDir
    Path folder;

    private Path study() {
        return Cli.write(folder.resolve("study.conf"), SWEEP);
    }

    @Test
    void forceSparesTheUsersFiles() throws IOException {
        Path out = folder.resolve("out");
        Cli.ok("sweep", study(), "--out", out);
        List<String> own = List.of("cases/notes.txt", "cases/1.json", "frequency.csv", "market.csv", "scenario.conf");
        own.forEach(name -> Cli.write(out.resolve(name), "mine"));
        assertThat(Cli.ok("sweep", study(), "--out", out, "--force").out()).doesNotContain("kept");
        assertThat(own).allSatisfy(name -> assertThat(out.resolve(name)).hasContent("mine"));

        Cli.run("run", study(), "--out", out, "--force").expect(0, "own-market.csv", "own-scenario.conf");
        assertThat(Cli.ok("run", study(), "--out", out, "--force").err()).doesNotContain("own-");
        assertThat(Release.files(out))
                .filteredOn(file -> Cli.read(file).equals("mine"))
                .map(file -> out.relativize(file).toString())
                .containsExactly(
                        "cases/1.json", "cases/notes.txt", "frequency.csv", "own-market.csv", "own-scenario.conf");
        assertThat(out.resolve("cases/000000.json")).doesNotExist();
        assertThat(out.resolve("study.json")).doesNotExist();
    }

    @Test
    void everyFileOfARunIsKnownForAResult() throws IOException {
        Path out = Cli.results(folder, "loop", """
                duration = 1h, output { ticks = true, messages = true }, iso.signal.type = agc
                batteries.a.controller { type = constant, forecast.signal = persistence, solve-time.type = measured }
                """);
        Cli.ok("sweep", study(), "--out", out, "--force");
        assertThat(out.toFile().list())
                .containsExactlyInAnyOrder("study.json", "inputs.sha256", "cases", "cases.csv", "report.html");
    }

    @Test
    void aFolderInUseIsRefusedOrPassedOverAndAKillFreesIt() {
        Path study = study();
        Path out = folder.resolve("results/study");
        try (Child running = Child.tickwatt(folder, Map.of(), "run", study, "--set=duration=7000d")) {
            Child.until(() -> Files.exists(out.resolve("hours.csv")) || !running.process.isAlive());
            Cli.run("run", study, "--out", out, "--force").expect(2, "is in use");
            Cli.run("sweep", study, "--out", out, "--force").expect(2, "is in use");
            Cli.run("tune", study, "--out", out, "--force", "--key=batteries.a.soc", "--from=0.4", "--to=0.6")
                    .expect(2, "is in use");
            Cli.run("report", out).expect(2, "is in use");
            assertThatThrownBy(() -> Scenario.load(study).run(out)).hasMessageContaining("is in use");

            Cli.ok("run", study, "--set=seed=5", "--out", folder.resolve("results/study-2"));
            Draft draft = Draft.ofFile(study, Plugins.onClassPath(), false);
            var request = new RunClaim.Request(draft, ModelReader.read(draft), RunClaim.Replace.ANY, line -> {});
            try (RunClaim second = RunClaim.firstFree(out, request);
                    RunClaim third = RunClaim.firstFree(out, request)) {
                assertThat(second.folder()).hasFileName("study-3");
                assertThat(third.folder()).hasFileName("study-4");
            }
        }
        Cli.ok("run", study, "--out", out, "--force");
        assertThat(out.toFile().list()).noneMatch(name -> name.contains("lock"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "sweep"})
    void aFolderThatWasMovedAndTakenIsLeftAlone(String command) throws IOException {
        Path out = folder.resolve("out");
        Object[] slow = {
            command,
            study(),
            "--out=out",
            "--set=clock.pace=3600",
            "--set=duration=" + (command.equals("run") ? "99h" : "2h")
        };
        try (Child first = Child.tickwatt(folder, Map.of(), slow)) {
            Child.until(() -> Files.exists(out.resolve(command.equals("run") ? "market.csv" : "cases")));
            Files.move(out, folder.resolve("gone"));
            Files.createDirectories(out.resolve("cases"));
            try (FolderLock unused = FolderLock.of(out)) {
                first.finish().expect(1, "out was removed or replaced");
                assertThat(Release.files(out)).containsExactly(out.resolve(".tickwatt.lock"));
            }
        }
    }

    @Test
    void whatGotNoFurtherThanItsFirstFileRunsAgain() throws IOException {
        Path profile = Cli.write(folder.resolve("lab.csv"), "Time [s],Current [A]\n0,-1\n30,-1\n");
        Path out = folder.resolve("out");
        Object[] cell = {"cell", "lg-m50", "--model=spm", "--profile", profile, "--out", out};
        Cli.ok(cell);
        keepOnly(out, "inputs.sha256");
        Cli.write(out.resolve("cell.csv"), "");
        Cli.ok(cell);

        Cli.ok("run", study(), "--out", out, "--force");
        keepOnly(out, "scenario.conf");
        Cli.run("run", study(), "--out", out, "--set=seed=9").expect(2, "holds other results");
        Cli.ok("run", study(), "--out", out);
    }

    private static void keepOnly(Path out, String name) throws IOException {
        for (Path file : Release.files(out)) {
            if (!file.endsWith(name)) {
                Files.delete(file);
            }
        }
    }

    @Test
    void aLineBreakInAFilesNameIsEscapedAsSha256sumDoes() throws IOException {
        Path home = Files.createDirectory(folder.resolve("a\nb\\n\r"));
        Cli.write(home.resolve("prices.csv"), "price\n10\n");
        Path study = Cli.write(home.resolve("s.conf"), SWEEP + ", iso.energy-price { type = file, path = prices.csv }");
        Path out = folder.resolve("out");
        Cli.ok("sweep", study, "--out", out);
        assertThat(Cli.read(out.resolve("inputs.sha256"))).hasLineCount(1).endsWith("a\\nb\\\\n\\r/prices.csv\n");
        new Child(out, Map.of(), List.of(Child.needsProgram("sha256sum"), "--check", "--strict", "inputs.sha256"))
                .finish()
                .expect(0);
        assertThat(Cli.ok("sweep", study, "--out", out, "--force").err()).doesNotContain("own-");

        Path moved = Files.move(home, folder.resolve("c\nd")).resolve("s.conf");
        for (int again = 0; again < 2; again++) {
            assertThat(Cli.ok("sweep", moved, "--out", out).out()).contains("kept");
        }
    }

    @Test
    void aFullDiskLeavesWholeRowsAndASummary() throws IOException {
        List<Object> command = new ArrayList<>(List.of("sh", "-c", "ulimit -f 100 && exec \"$@\"", "sh"));
        command.addAll(Child.JAVA);
        command.addAll(List.of("-jar", Child.built("scenarios/target/tickwatt.jar"), "run", study(), "--out=out"));
        command.addAll(List.of("--set=output.ticks=true", "--set=duration=9h"));
        new Child(folder, Map.of(), command).finish().expect(1, "cannot write", "ticks.csv");
        for (Path file : Release.files(folder.resolve("out"))) {
            assertThat(file.toString()).doesNotEndWith(".part");
            if (file.toString().endsWith(".csv")) {
                assertThat(Cli.read(file)).endsWith("\n");
                assertThat(Csv.read(file))
                        .allMatch(row -> row.cells().size() == row.header().size());
            }
        }
        assertThat(Files.size(folder.resolve("out/ticks.csv"))).isGreaterThan(50_000);
        assertThat(Cli.read(folder.resolve("out/summary.json"))).contains("cannot write");
    }

    @Test
    void noZeroHasASign() {
        Path study = Cli.write(folder.resolve("study.conf"), """
                duration = 1h, iso.energy-price = 50, batteries.a.controller { type = constant, purchase-mw = 0.001 }""");
        assertThat(Cli.ok("run", study, "--out", folder.resolve("run")).out()).doesNotContain("-0");
        String key = "--key=batteries.a.controller.purchase-mw";
        assertThat(Cli.ok("tune", study, "--out", folder.resolve("tune"), key, "--from=0.001", "--to=0.002", "--runs=3")
                        .out())
                .contains("a profit of $0.");
        Json.write(folder.resolve("zeros.json"), List.of(-0.0, new Manifest.Best("", -0.0, "", -0.0)));
        assertThat(Cli.read(folder.resolve("zeros.json"))).contains("0.0").doesNotContain("-");
        assertThat(CsvFile.format(-0.0)).isEqualTo("0");
    }
}
