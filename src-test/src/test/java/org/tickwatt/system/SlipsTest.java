package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tickwatt.release.Release;

/** A user's slip is named for what it is. */
class SlipsTest {
    @TempDir
    Path folder;

    private Cli check(String scenario, Object... options) {
        Path file = Cli.write(folder.resolve("study.conf"), scenario);
        return Cli.run(
                Stream.concat(Stream.of("check", file), Stream.of(options)).toArray());
    }

    @Test
    void aBatteryThatSetCreatesDrawsAWarningWithTheNamesThatExist() {
        String scenario = "duration = ${define.span}, batteries { pack {}, spare {} }";
        String span = "--set=define.span=1h";
        check(scenario, span, "--set=batteries.pakc.soc=0.4").expect(0, "new battery \"pakc\"", "\"pack\", \"spare\"");
        check(scenario, span, "--set=batteries.pakc={}").expect(0, "new battery \"pakc\"");
        assertThat(check(scenario, span, "--set=batteries.pack.soc=0.4").err()).doesNotContain("new battery");
        assertThat(check(scenario, span, "--set=batteries={ b {} }").err()).doesNotContain("new battery");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            duration =~seed = 3                               | :2: duration has an empty value
            duration = // later~~iso { late = stand-down }    | :2: duration has an empty value
            duration:~                                        | :2: duration has an empty value
            batteries.a { soc = }                             | :2: soc has an empty value
            batteries."a".soc = , seed = 2                    | :2: batteries."a".soc has an empty value
            batteries.a {~soc =~}                             | :3: soc has an empty value
            iso.signal { type = file, path = "" }             | :2: iso.signal.path has an empty value
            seed =~3, define.x = "y =", define { z ] } // a = | :3: Key 'z' may not be followed
            """)
    void anEmptyValueIsFoundOnItsOwnLine(String lines, String message) {
        check("batteries.a {}\n" + lines.replace('~', '\n')).expect(2, "study.conf" + message);
    }

    @Test
    void soIsOneOnTheCommandLine() {
        check("batteries.a {}", "--set", "duration=").expect(2, "--set duration has an empty value");
    }

    @ParameterizedTest
    @CsvSource({
        "market.SignalProvider, Triangle, iso.signal.type = triangle",
        "market.PriceProvider, PeakHours, iso.energy-price.type = peak-hours",
        "controllers.ControllerProvider, Threshold, batteries.a.controller.type = threshold"
    })
    void aPlugInWithoutItsServiceFileIsNamed(String kind, String name, String scenario) throws IOException {
        Path jar = Files.copy(Release.V1_0_0.plugins().resolve("example.jar"), folder.resolve("mine.jar"));
        String list = "META-INF/services/org.tickwatt." + kind;
        try (FileSystem zip = FileSystems.newFileSystem(jar)) {
            Files.delete(zip.getPath(list));
        }
        Cli result =
                check(scenario, "--plugins", jar).expect(2, "mine.jar holds the plug-in org.example." + name, list);
        assertThat(result.err()).containsOnlyOnce("holds the plug-in").doesNotContain("needs --plugins");
        check("batteries.a.model = other", "--plugins", Release.V1_0_0.plugins())
                .expect(2, "No jar that --plugins names");
    }

    @Test
    void aSurplusAnswerFailsTheRunEvenIfItIsTheLast() {
        Child.needsProgram("python3");
        Cli.write(folder.resolve("twice.py"), """
                import json, sys
                for line in sys.stdin:
                    answer = json.dumps({"values": [0] * json.loads(line)["count"]})
                    print(answer, flush=True)
                print(answer)
                """);
        Path study = Cli.write(folder.resolve("study.conf"), """
                duration = 1h, iso.signal { type = process, command = [python3, twice.py] }, batteries.a {}""");
        Cli.run("run", study, "--allow-exec", "--out", folder.resolve("out")).expect(1, "surplus line");
        assertThat(Cli.read(folder.resolve("out/summary.json"))).contains("surplus line");
    }
}
