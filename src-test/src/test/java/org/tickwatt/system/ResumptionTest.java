package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tickwatt.release.Agreement;
import org.tickwatt.release.Release;
import org.tickwatt.testing.Csv;
import org.tickwatt.testing.Needs;

/** What a release itself left in a folder is taken up by today's version. */
class ResumptionTest {
    private static final String STUDY = """
            duration = 1h
            iso.energy-price { type = file, path = prices.csv }
            batteries.a { soc = 0.9, controller { type = constant, purchase-mw = 5 } }
            sweep."batteries.a.controller.band-mw" = [0, 1, 2]
            """;

    @TempDir
    Path folder;

    private Path study(String place) throws IOException {
        Path home = Files.createDirectories(folder.resolve(place));
        Cli.write(home.resolve("prices.csv"), "price\n90\n140\n");
        return Cli.write(home.resolve("study.conf"), STUDY);
    }

    private Path move(String from, String to) throws IOException {
        return Files.move(folder.resolve(from), folder.resolve(to)).resolve("study.conf");
    }

    private static void leaveHalfDone(Path out, int keep) throws IOException {
        List<Path> cases = Release.files(out.resolve("cases"));
        for (Path file : cases.subList(keep, cases.size())) {
            Files.delete(file);
        }
        Files.delete(out.resolve("cases.csv"));
        Files.delete(out.resolve("report.html"));
    }

    @Test
    void aHalfDoneSweepKeepsItsCasesThroughTwoMovesButNotThroughAChange() throws IOException {
        Path out = folder.resolve("out");
        Release.V1_0_0.run("sweep", study("first"), "--out", out);
        String list = "--set=sweep.\"batteries.a.controller.band-mw\"=";
        Cli.run("sweep", folder.resolve("first/study.conf"), "--out", out, list + "[0, 1, 2, 3]")
                .expect(2, "scenario has changed");
        leaveHalfDone(out, 2);
        String first = Cli.read(out.resolve("cases/000000.json"));

        Path study = move("first", "second");
        for (String change : List.of("--set=seed=2", "--set=batteries.b.count=1", list + "[0, 5, 2]", list + "[0]")) {
            Cli.run("sweep", study, "--out", out, change).expect(2, "scenario has changed");
        }
        Cli.write(study.resolveSibling("prices.csv"), "price\n91\n140\n");
        Cli.run("sweep", study, "--out", out).expect(2, "prices.csv changed");

        study("second");
        Cli resumed = Cli.run("sweep", study, "--out", out)
                .expect(0, "an earlier version ran 2 of the kept cases", "billed only as far as it flowed");
        assertThat(resumed.out()).contains("3 cases, 2 of them kept");
        assertThat(resumed.err()).doesNotContain("marginal-cost", "trip", "solver");

        Path third = move("second", "third");
        Cli.run("sweep", third, "--out", out, list + "[0, 1, 2, 3]").expect(2, "scenario has changed");
        assertThat(Cli.run("sweep", third, "--out", out)
                        .expect(0, "ran 2 of the kept")
                        .out())
                .contains("3 of them kept");
        assertThat(out.resolve("cases/000000.json")).hasContent(first);
        assertThat(Cli.ok("sweep", third, "--out", out, "--force").err()).doesNotContain("earlier version");
        assertThat(Cli.ok("sweep", third, "--out", out).err()).doesNotContain("earlier version");
    }

    @Test
    void aHalfDoneSweepOverTodaysMarketsEndsAsTheReleaseEndedIt() throws IOException {
        Path study = Needs.ROOT.resolve("src-test/fixtures/resumption/markets.conf");
        Path whole = folder.resolve("whole");
        Path out = folder.resolve("out");
        Release.V1_1_0.run("sweep", study, "--out", whole);
        Cli.copy(whole, out);
        leaveHalfDone(out, 8);
        Cli.run("sweep", study, "--out", out, "--set=iso.hold=5m").expect(2, "scenario has changed");
        assertThat(Cli.ok("sweep", study, "--out", out).out()).contains("16 cases, 8 of them kept");
        assertThat(Agreement.of(whole, out).unexcusedBy(study)).isEmpty();
    }

    @Tag("slow")
    @ParameterizedTest
    @EnumSource
    void aHalfDoneTuningKeepsItsCases(Release release) throws IOException {
        Path out = folder.resolve("out");
        List<Object> tune =
                List.of("tune", "--out", out, "--key=batteries.a.controller.band-mw", "--from=1", "--runs=5");
        Function<List<Object>, Object[]> with =
                more -> Stream.concat(tune.stream(), more.stream()).toArray();
        release.run(with.apply(List.of(study("first"), "--to=5")));
        leaveHalfDone(out, 4);
        Path study = move("first", "second");
        Cli.run(with.apply(List.of(study, "--to=6"))).expect(2, "scenario has changed");
        Cli.run(with.apply(List.of(study, "--to=5", "--set=seed=2"))).expect(2, "scenario has changed");
        assertThat(Cli.ok(with.apply(List.of(study, "--to=5"))).out()).contains("5 cases, 4 of them kept");
    }

    @ParameterizedTest
    @EnumSource
    void aRunIsRecognisedInTheReleasesFolder(Release release) throws IOException {
        Path out = folder.resolve("out");
        release.run("run", study("first"), "--out", out);
        Path study = move("first", "second");
        Cli.run("run", study, "--out", out, "--set=seed=2").expect(2, "holds other results");
        Cli.write(study.resolveSibling("prices.csv"), "price\n91\n140\n");
        Cli.run("run", study, "--out", out).expect(2, "holds other results");
        assertThat(Cli.ok("run", study("second"), "--out", out).err()).doesNotContain("own-");
    }

    @ParameterizedTest
    @EnumSource
    void aDefaultThatAStoredCaseLacksIsFilledInAndAFieldThatItLacksIsBlank(Release release) throws IOException {
        Path out = folder.resolve("out");
        Path study = study("first");
        release.run("sweep", study, "--out", out);
        leaveHalfDone(out, 1);
        Path file = out.resolve("cases/000000.json");
        ObjectNode stored = (ObjectNode) new ObjectMapper().readTree(file.toFile());
        assertThat(stored.withObject("/summary/batteries/a").remove("late_offers"))
                .isNotNull();
        String scenario = stored.get("scenario").asText();
        assertThat(scenario).contains("allowance=\"10s\"");
        Cli.write(
                file,
                stored.put("scenario", scenario.replace("allowance=\"10s\"", ""))
                        .toString());
        Cli.write(out.resolve("study.json"), Cli.read(out.resolve("study.json")).replaceFirst("[0-9a-f]{64}", "0"));

        Cli.run("sweep", study, "--out", out, "--set=iso.allowance=20s").expect(2, "scenario has changed");
        assertThat(Cli.ok("sweep", study, "--out", out).out()).contains("1 of them kept");
        assertThat(Csv.read(out.resolve("cases.csv")))
                .extracting(row -> row.text("late_offers"))
                .containsExactly("", "0", "0");
    }
}
