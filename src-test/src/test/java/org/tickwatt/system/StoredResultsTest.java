package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.tickwatt.release.Release;
import org.tickwatt.testing.Csv;
import org.tickwatt.testing.Needs;

/** The folders in fixtures/format-1/VERSION were written by that release. Every later one must open them as they are. */
class StoredResultsTest {
    private static final Path STORED = Needs.ROOT.resolve("src-test/fixtures/format-1");

    @TempDir
    Path folder;

    private Path copy(String name) throws IOException {
        return Cli.copy(STORED.resolve(name), folder.resolve(name));
    }

    @ParameterizedTest
    @EnumSource
    void aRunOpensAndItsScenarioStillGivesItsColumns(Release release) throws IOException {
        Path run = copy(release + "/run");
        Cli.ok("report", run);
        assertThat(Cli.read(run.resolve("report.html")))
                .contains("\"name\":\"a\"", "\"link\":\"offer\"", "\"sample\":{");

        Cli.ok("run", run.resolve("scenario.conf"), "--out", folder.resolve("again"));
        List<Path> tables = Release.files(run).stream()
                .filter(file -> file.toString().endsWith(".csv"))
                .toList();
        assertThat(tables).hasSizeGreaterThanOrEqualTo(5);
        for (Path table : tables) {
            assertThat(Cli.read(folder.resolve("again").resolve(table.getFileName())))
                    .startsWith(Cli.read(table).lines().findFirst().orElseThrow());
        }
    }

    /** Each value stands in that table alone. */
    @ParameterizedTest
    @CsvSource({"1.1.0/run, periods.csv, soc, 19", "1.1.0/cell, cell.csv, volts, 2"})
    void theReportShowsWhatATableHolds(String name, String table, String column, int row) throws IOException {
        Path stored = copy(name);
        Cli.ok("report", stored);
        double value = Csv.read(stored.resolve(table)).get(row).number(column);
        Stream<Double> shown = Pattern.compile("\\d+\\.\\d+")
                .matcher(Cli.read(stored.resolve("report.html")))
                .results()
                .map(number -> Double.parseDouble(number.group()));
        assertThat(shown).anyMatch(number -> Math.abs(number / value - 1) < 1e-4);
    }

    @ParameterizedTest
    @EnumSource
    void aSweepOpensAndIsKeptWhenRunAgain(Release release) throws IOException {
        Path sweep = copy(release + "/sweep");
        String table = Cli.read(sweep.resolve("cases.csv"));
        Cli.ok("report", sweep);
        assertThat(Cli.read(sweep.resolve("report.html"))).contains("\"cases\":2");
        assertThat(Cli.ok("sweep", STORED.resolve(release + "/study.conf"), "--out", sweep)
                        .out())
                .contains("2 of them kept");
        assertThat(Cli.read(sweep.resolve("cases.csv")).lines())
                .zipSatisfy(
                        table.lines().toList(), (now, then) -> assertThat(now).startsWith(then));
    }

    @Test
    void aLaterFormatOrADamagedFileIsNamed() throws IOException {
        Path run = copy("1.0.0/run");
        Cli.write(run.resolve("hours.csv"), Cli.read(run.resolve("hours.csv")).replace("\na,1,", "\na,one,"));
        Cli.run("report", run).expect(2, "hours.csv:3", "not a number");
        Cli.write(
                run.resolve("summary.json"),
                Cli.read(run.resolve("summary.json")).replace("\"format\": 1", "\"format\": 2"));
        Cli.run("report", run).expect(2, "has format 2");
    }
}
