package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tickwatt.release.Agreement;
import org.tickwatt.release.Release;
import org.tickwatt.testing.Needs;

/** A program on line protocol 1 is sent what a release sent it, and its answers do what they did. */
class ProtocolTest {
    private static final Path FIXTURES = Needs.ROOT.resolve("src-test/fixtures/protocol");

    @TempDir
    Path folder;

    @BeforeEach
    void needsPython() {
        Child.needsProgram("python3");
    }

    @ParameterizedTest
    @CsvSource({
        "V1_0_0, signal.conf",
        "V1_1_0, hourly.conf",
        "V1_1_0, scheduler.conf",
        "V1_1_0, replanning.conf",
        "V1_1_0, plant.conf"
    })
    void everyKeyOfEveryRequestIsStillSentWithItsValue(Release release, String name) throws IOException {
        Path then = Cli.copy(FIXTURES, folder.resolve("then"));
        Path now = Cli.copy(FIXTURES, folder.resolve("now"));
        release.run("run", then.resolve(name), "--allow-exec", "--out", then.resolve("out"));
        Cli.ok("run", now.resolve(name), "--allow-exec", "--out", now.resolve("out"));
        for (String part : new String[] {"requests", "out"}) {
            Agreement agreement = Agreement.of(then.resolve(part), now.resolve(part));
            assertThat(agreement.compared()).isGreaterThan(10);
            assertThat(agreement.unexcusedBy(FIXTURES.resolve(name))).isEmpty();
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            V1_0_0 | study.conf     | batteries.a.controller={ type = constant, band-mw = 1 }
            V1_1_0 | study.conf     | batteries.a.controller={ type = constant, band-mw = 1 }
            V1_1_0 | processes.conf | iso.regulation-price=35
            """)
    void theReleasesOwnProgramsGiveTheSameResults(Release release, String name, String setting) throws IOException {
        Path scenario = release.source().resolve("scenarios/examples/python").resolve(name);
        Path then = folder.resolve("then");
        Path now = folder.resolve("now");
        release.run("run", scenario, "--allow-exec", "--set=duration=2h", "--set", setting, "--out", then);
        Cli.ok("run", scenario, "--allow-exec", "--set=duration=2h", "--set", setting, "--out", now);
        assertThat(Agreement.of(then, now).differences()).isEmpty();
    }
}
