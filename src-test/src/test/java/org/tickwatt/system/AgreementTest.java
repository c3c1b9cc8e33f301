package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tickwatt.release.Agreement;
import org.tickwatt.release.Release;
import org.tickwatt.release.ReleaseLoader;
import org.tickwatt.scenarios.internal.model.Draft;
import org.tickwatt.scenarios.internal.model.ModelReader;
import org.tickwatt.scenarios.internal.model.Plugins;
import org.tickwatt.testing.Needs;

/**
 * Runs each scenario of fixtures/agreement through the release and through today's code. A line {@code # Corrected:
 * PATTERN because ...} in one excuses the columns that match. A line {@code # Within: BOUND because ...} lets numbers move
 * by that much and no more; see {@link Agreement.Difference#isWithin}. The benchmark {@code agreement} does the same at
 * length.
 */
class AgreementTest {
    private static final Path FIXTURES = Needs.ROOT.resolve("src-test/fixtures/agreement");

    @TempDir
    Path folder;

    static Stream<String> scenarios() throws IOException {
        return Release.files(FIXTURES).stream()
                .map(file -> file.getFileName().toString())
                .filter(name -> name.endsWith(".conf"));
    }

    @ParameterizedTest
    @MethodSource("scenarios")
    void theOldColumnsHoldTheOldNumbers(String name) throws IOException {
        Path scenario = FIXTURES.resolve(name);
        Path then = folder.resolve("then");
        ReleaseLoader.run("run", scenario, "--out", then);
        Cli.ok("run", scenario, "--out", folder.resolve("now"));
        List<String> corrected = Pattern.compile("(?m)^# Corrected: (\\S+) because ")
                .matcher(Cli.read(scenario))
                .results()
                .map(line -> line.group(1))
                .toList();
        Matcher within = Pattern.compile("(?m)^# Within: (\\S+) because ").matcher(Cli.read(scenario));
        double bound = within.find() ? Double.parseDouble(within.group(1)) : 0;
        Agreement agreement = Agreement.of(then, folder.resolve("now"));
        assertThat(agreement.compared()).isGreaterThan(1000);
        assertThat(agreement.differences())
                .filteredOn(difference -> corrected.stream().noneMatch(difference.column()::matches))
                .filteredOn(difference -> !difference.isWithin(bound))
                .isEmpty();

        // What the release stored, with all its defaults, still means the same.
        Draft stored = Draft.ofFile(then.resolve("scenario.conf"), Plugins.onClassPath(), false);
        assertThat(ModelReader.read(stored).text()).isEqualTo(Cli.read(folder.resolve("now/scenario.conf")));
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
