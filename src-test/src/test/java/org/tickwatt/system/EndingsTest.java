package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** However a run ends, its programs hear of it by the end of their input, and all at once. */
class EndingsTest {
    private static final String BENCH = """
            read -r line; echo '{"protocol": 1}'; echo >"started.$$"
            while read -r line; do echo '{"delivered_mw": 0, "soc": 0.5}'; done
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void needsAShell() {
        Child.needsProgram("sh");
    }

    private Path scenario(String afterTheEnd, String more) {
        Cli.write(folder.resolve("bench.sh"), BENCH + afterTheEnd);
        return Cli.write(folder.resolve("s.conf"), """
                duration = 1h, iso.step = 1m
                batteries.a { count = 3, controller.type = constant, model = process, command = [sh, bench.sh] }
                """ + more);
    }

    private List<String> files(String prefix) {
        return List.of(folder.toFile().list((parent, name) -> name.startsWith(prefix)));
    }

    /** Each waits for all the others to have heard, so one that is ended alone is stopped before it is safe. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 | seed = 1
            1 | batteries.z.controller { type = process, command = [sh, fail.sh] }
            """)
    void allHearOfTheEndBeforeAnyHasEnded(int status, String more) {
        String allOf = "until set -- %s.* && [ $# = 3 ]; do sleep 0.02; done\n";
        Cli.write(folder.resolve("fail.sh"), allOf.formatted("started"));
        Path file = scenario("echo >heard.$$\n" + allOf.formatted("heard") + "echo >safe.$$", more);
        Cli.run("run", file, "--allow-exec", "--out", folder.resolve("out")).expect(status);
        assertThat(files("safe")).hasSize(3);
    }

    @Test
    void anAnswerThatIsLeftOverStillFailsTheRun() {
        Path file = scenario("echo '{\"delivered_mw\": 1}'", "");
        Cli.run("run", file, "--allow-exec", "--out", folder.resolve("out"))
                .expect(1, "at the end of the run", "[sh, bench.sh] wrote the surplus line");
    }

    @Test
    void aMissingProgramIsNamed() {
        Path file = scenario("", "batteries.a.command = [\"./absent\"]");
        Cli.run("run", file, "--allow-exec", "--out", folder.resolve("out")).expect(1, "[./absent] could not start");
    }

    /** A terminal signals a whole process group. The second case is a system without setsid. */
    @ParameterizedTest
    @CsvSource({"INT, true", "HUP, false"})
    void aSignalFromTheTerminalLetsEachBenchReachItsSafeState(String signal, boolean withSetsid) {
        Path file = scenario(
                "echo >safe.$$", "duration = 99h, clock.pace = 600, batteries.a.command = [\"/bin/sh\", bench.sh]");
        // A build in the background ignores these signals, and its children would inherit that.
        List<Object> command =
                new ArrayList<>(List.of(Child.needsProgram("env"), "--default-signal", Child.needsProgram("setsid")));
        command.addAll(Child.JAVA);
        command.addAll(List.of("-jar", Child.built("scenarios/target/tickwatt.jar"), "run", file, "--allow-exec"));
        try (Child run = new Child(folder, withSetsid ? Map.of() : Map.of("PATH", folder.toString()), command)) {
            Child.until(() -> files("started").size() == 3 || !run.process.isAlive());
            String kill = "kill -" + signal + " -" + run.process.pid();
            new Child(folder, Map.of(), List.of("sh", "-c", kill)).finish().expect(0);
            run.finish();
        }
        assertThat(files("safe")).hasSize(3);
        assertThat(Files.exists(folder.resolve("results/s/summary.json"))).isTrue();
    }
}
