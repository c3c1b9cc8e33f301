package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tickwatt.testing.Csv;
import org.tickwatt.testing.Needs;

/** The folders under fixtures/ were written by version 1.0.0. Every later version must open them as they are. */
class StoredResultsTest {
    @TempDir
    Path folder;

    private Path copy(String name) throws IOException {
        Path fixture = Needs.ROOT.resolve("src-test/fixtures/format-1").resolve(name);
        try (Stream<Path> files = Files.walk(fixture)) {
            for (Path file : files.toList()) {
                Files.copy(
                        file,
                        folder.resolve(name).resolve(fixture.relativize(file).toString()));
            }
        }
        return folder.resolve(name);
    }

    @Test
    void aRunOpensAndItsScenarioStillGivesItsColumns() throws IOException {
        Path run = copy("run");
        Cli.ok("report", run);
        assertThat(Cli.read(run.resolve("report.html")))
                .contains("\"name\":\"a\"", "\"link\":\"offer\"", "\"sample\":{");

        Cli.ok("run", run.resolve("scenario.conf"), "--out", folder.resolve("again"));
        for (String file : new String[] {"hours.csv", "market.csv", "links.csv"}) {
            assertThat(Csv.read(folder.resolve("again").resolve(file)).get(0).header())
                    .startsWith(Csv.read(run.resolve(file)).get(0).header().toArray(String[]::new));
        }
    }

    @Test
    void aSweepOpensAndIsKeptWhenRunAgain() throws IOException {
        Path sweep = copy("sweep");
        String table = Cli.read(sweep.resolve("cases.csv"));
        Cli.ok("report", sweep);
        assertThat(Cli.read(sweep.resolve("report.html"))).contains("\"cases\":2");
        assertThat(Cli.ok("sweep", Needs.ROOT.resolve("src-test/fixtures/format-1/study.conf"), "--out", sweep)
                        .out())
                .contains("2 of them kept");
        assertThat(Cli.read(sweep.resolve("cases.csv")).lines())
                .zipSatisfy(
                        table.lines().toList(), (now, then) -> assertThat(now).startsWith(then));
    }

    @Test
    void aLaterFormatOrADamagedFileIsNamed() throws IOException {
        Path run = copy("run");
        Cli.write(run.resolve("hours.csv"), Cli.read(run.resolve("hours.csv")).replace("\na,1,", "\na,one,"));
        Cli.run("report", run).expect(2, "hours.csv:3", "not a number");
        Cli.write(
                run.resolve("summary.json"),
                Cli.read(run.resolve("summary.json")).replace("\"format\": 1", "\"format\": 2"));
        Cli.run("report", run).expect(2, "has format 2");
    }
}
