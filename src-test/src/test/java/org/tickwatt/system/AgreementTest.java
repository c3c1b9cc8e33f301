package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.tickwatt.release.Agreement;
import org.tickwatt.release.Release;
import org.tickwatt.testing.Needs;

/**
 * Runs each scenario of fixtures/agreement/VERSION through that release and through today's code. {@link
 * Agreement#unexcusedBy} says how a scenario names an intended difference. The benchmark {@code agreement} does the same at
 * length.
 */
class AgreementTest {
    private static final Path FIXTURES = Needs.ROOT.resolve("src-test/fixtures/agreement");

    @TempDir
    Path folder;

    static Stream<Arguments> quickScenarios() throws IOException {
        return scenariosIn("");
    }

    static Stream<Arguments> slowScenarios() throws IOException {
        return scenariosIn("slow");
    }

    /** Those whose names {@code -Donly=PATTERN} finds, by default all. */
    private static Stream<Arguments> scenariosIn(String subfolder) throws IOException {
        Pattern only = Pattern.compile(System.getProperty("only", ""));
        List<Arguments> scenarios = new ArrayList<>();
        for (Release release : Release.values()) {
            Path home = FIXTURES.resolve(release.toString()).resolve(subfolder);
            Release.files(home).stream()
                    .filter(file -> file.getParent().equals(home))
                    .map(file -> FIXTURES.relativize(file).toString())
                    .filter(name -> name.endsWith(".conf") && only.matcher(name).find())
                    .forEach(name -> scenarios.add(Arguments.of(release, name)));
        }
        return scenarios.stream();
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("quickScenarios")
    void theOldColumnsHoldTheOldNumbers(Release release, String name) throws IOException {
        Path scenario = FIXTURES.resolve(name);
        Path then = folder.resolve("then");
        release.run("run", scenario, "--out", then);
        Path now = claimedLike(then);
        Cli.ok("run", scenario, "--out", now);
        Agreement agreement = Agreement.of(then, now);
        assertThat(agreement.compared()).isGreaterThan(1000);
        assertThat(agreement.unexcusedBy(scenario)).as(name).isEmpty();
        Cli.ok("report", then);
    }

    @Tag("slow")
    @ParameterizedTest(name = "{1}")
    @MethodSource("slowScenarios")
    void soTheyDoInTheLongerScenarios(Release release, String name) throws IOException {
        theOldColumnsHoldTheOldNumbers(release, name);
    }

    /** Today's version writes to it only if the scenario that the release stored, with all its defaults, still means the same. */
    private Path claimedLike(Path run) throws IOException {
        Path twin = Files.createDirectory(folder.resolve("now"));
        for (String file : List.of("scenario.conf", "inputs.sha256", "summary.json")) {
            Files.copy(run.resolve(file), twin.resolve(file));
        }
        return twin;
    }

    @Test
    void aStoredScenarioThatMeansSomethingElseIsFound() throws IOException {
        Path then = Cli.results(folder, "then", "duration = 1h, batteries.a.controller.type = constant");
        Cli.run("run", folder.resolve("then.conf"), "--set=iso.allowance=20s", "--out", claimedLike(then))
                .expect(2, "holds other results");
    }

    @Test
    void aMessageMayGainKeysAtAnyDepthAndOnlyTheNamedColumnIsExcused() throws IOException {
        Path then = Files.createDirectory(folder.resolve("then"));
        Path now = Files.createDirectory(folder.resolve("now"));
        Cli.write(then.resolve("a.jsonl"), "{\"slots\": [{\"mw\": 1, \"usd\": 2, \"gone\": 3}]}\n{}\n");
        Cli.write(now.resolve("a.jsonl"), "{\"slots\": [{\"mw\": 1, \"usd\": 4, \"new\": 3}]}\n");
        Path fixture = Cli.write(folder.resolve("a.conf"), "# Corrected: a.jsonl:slots.usd because it was halved.");
        assertThat(Agreement.of(then, now).unexcusedBy(fixture))
                .map(Agreement.Difference::column)
                .containsExactly("a.jsonl:", "a.jsonl:slots.gone");
    }

    @Test
    void aBoundHoldsForEveryValueOfAColumnAndExcusesNoText() throws IOException {
        Path then = Files.createDirectory(folder.resolve("then"));
        Path now = Files.createDirectory(folder.resolve("now"));
        Cli.write(then.resolve("hours.csv"), "near,far,fade,status\n1e-9,1e-9,1e-5,ok\n1000,0.5,1,ok\n");
        Cli.write(now.resolve("hours.csv"), "near,far,fade,status\n1e-8,1e-8,2e-5,ok\n1000.5,0.502,1,late\n");
        assertThat(Agreement.of(then, now).differences())
                .hasSize(4)
                .filteredOn(difference -> difference.isWithin(1e-3))
                .map(Agreement.Difference::column)
                .containsExactly("hours.csv:near");
    }

    @Test
    void aChangedMovedOrMissingValueIsFoundAndANewColumnIsNot() throws IOException {
        Path then = Files.createDirectory(folder.resolve("then"));
        Path now = Files.createDirectory(folder.resolve("now"));
        Cli.write(then.resolve("hours.csv"), "soc,fade\n0.5,1\n0.4,2\n");
        Cli.write(now.resolve("hours.csv"), "soc,fade,new\n0.5,1,7\n0.5,2,7\n0.5,3,7\n");
        Cli.write(then.resolve("market.csv"), "hour\n");
        Cli.write(now.resolve("market.csv"), "new,hour\n");
        Cli.write(then.resolve("links.csv"), "link\n");
        Cli.write(then.resolve("summary.json"), "{\"hours\": 2, \"batteries\": {\"a\": {\"fade\": 2.0}}}");
        Cli.write(now.resolve("summary.json"), "{\"new\": 2, \"batteries\": {\"a\": {\"fade\": 1.0, \"new\": 0}}}");
        assertThat(Agreement.of(then, now).differences())
                .map(Object::toString)
                .containsExactly(
                        "hours.csv: 1 differ; the table was of one length and is longer",
                        "links.csv: 1 differ; the file was there and is missing",
                        "market.csv:hour: 1 differ; line 1 was hour and is new",
                        "summary.json:hours: 1 differ; summary.json hours was 2 and is missing",
                        "summary.json:batteries.*.fade: 1 differ, by up to 0.50; summary.json batteries.a.fade was 2.0 and is 1.0",
                        "hours.csv:soc: 1 differ, by up to 0.20; line 3 was 0.4 and is 0.5");
    }
}
