package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javassist.ClassPool;
import javassist.CtClass;
import javassist.CtNewMethod;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tickwatt.release.Agreement;
import org.tickwatt.release.Compatibility;
import org.tickwatt.release.Release;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.testing.Needs;

/** A program written against a release keeps working. */
class CompatibilityTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void noOfferedMemberIsGoneAndNoInterfaceAsksForMore(Release release) throws IOException {
        assertThat(Compatibility.breaks(release, Release.today(), folder)).isEmpty();
    }

    @Test
    void theGuardFailsOnARemovedMethodAndOnANewAbstractOneButNotOnADefault() throws Exception {
        Release release = Release.V1_1_0;
        Path jar = Files.copy(release.jar(), folder.resolve("broken.jar"));
        ClassPool pool = new ClassPool(true);
        pool.insertClassPath(release.jar().toString());
        CtClass scenario = pool.get("org.tickwatt.scenarios.Scenario");
        scenario.removeMethod(scenario.getDeclaredMethod("seed"));
        scenario.removeMethod(scenario.getDeclaredMethod("scheduler"));
        CtClass signal = pool.get("org.tickwatt.market.SignalProvider");
        signal.addMethod(CtNewMethod.make("public abstract int rank();", signal));
        CtClass price = pool.get("org.tickwatt.market.PriceProvider");
        var withBody = CtNewMethod.make("public int rank() { return 0; }", scenario);
        price.addMethod(CtNewMethod.copy(withBody, price, null));
        CtClass supertype = pool.makeInterface("org.tickwatt.controllers.Ranked");
        supertype.addMethod(CtNewMethod.make("public abstract int rank();", supertype));
        CtClass controller = pool.get("org.tickwatt.controllers.ControllerProvider");
        controller.addInterface(supertype);
        try (FileSystem zip = FileSystems.newFileSystem(jar)) {
            for (CtClass type : List.of(scenario, signal, price, supertype, controller)) {
                Files.write(zip.getPath(type.getName().replace('.', '/') + ".class"), type.toBytecode());
            }
        }
        assertThat(Compatibility.breaks(release, List.of(jar), folder))
                .contains(
                        "org.tickwatt.scenarios.Scenario.seed: METHOD_REMOVED",
                        "org.tickwatt.scenarios.Scenario.scheduler: METHOD_REMOVED",
                        "org.tickwatt.market.SignalProvider.rank: METHOD_ADDED_TO_INTERFACE")
                .anyMatch(line -> line.contains("ControllerProvider"))
                .noneMatch(line -> line.contains("PriceProvider"));
    }

    @Tag("slow")
    @ParameterizedTest
    @EnumSource
    void theReleasesPlugInsRunOnTodaysJarAndGiveTheSameResults(Release release) throws IOException {
        Path study = release.source().resolve("scenarios/examples/plugin/study.conf");
        Object plugins = release.plugins();
        release.run("run", study, "--plugins", plugins, "--set=duration=10h", "--out", folder.resolve("then"));
        Child.tickwatt(folder, Map.of(), "run", study, "--plugins", plugins, "--set=duration=10h", "--out", "now")
                .finish()
                .expect(0);
        assertThat(Cli.rows(folder.resolve("now/hours.csv"), "a").get(8).number("revenue_usd"))
                .isEqualTo(240);
        assertThat(Agreement.of(folder.resolve("then"), folder.resolve("now")).differences())
                .isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void theReleasesScriptRunsOnTodaysJar(Release release) {
        List<Path> classPath = List.of(Child.built("scenarios/target/tickwatt.jar"), release.script());
        assertThat(java(classPath, "Flywheel").out())
                .contains("battery: $548.77, flywheel: $429.90")
                .doesNotContain("Slf4jLogger");
    }

    @Tag("slow")
    @Test
    void aScriptsParticipantsHearWhatTheyHeardInTheRelease() throws IOException {
        Path script = Needs.ROOT.resolve("src-test/fixtures/scripts/Overheard.java");
        Path then = Files.createDirectory(folder.resolve("then"));
        Path now = Files.createDirectory(folder.resolve("now"));
        java(withLibraries(List.of(Release.V1_1_0.jar())), script, then);
        java(withLibraries(Release.today()), script, now);
        Agreement agreement = Agreement.of(then, now);
        assertThat(agreement.compared()).isGreaterThan(10_000);
        assertThat(agreement.unexcusedBy(script)).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void everyCommandStillHasItsFlags(Release release) {
        List<String> commands = found("(?m)(?<=^  )[a-z]+(?=  )", release.run("--help"));
        assertThat(commands).contains("run", "sweep", "tune", "worker");
        for (String command : commands) {
            assertThat(found("--[a-z0-9-]+", Cli.ok(command, "--help").out()))
                    .as(command)
                    .containsAll(found("--[a-z0-9-]+", release.run(command, "--help")));
        }
    }

    private static List<String> found(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .toList();
    }

    @Test
    void aProgramThatEmbedsTickwattNeedsNothingOfTheCommandLine() throws Exception {
        String unwanted = "(picocli|progressbar|logback|pekko-(cluster|remote|stream|distributed|coordination|pki)).*";
        List<String> pulledIn = Modules.all().stream()
                .flatMap(module -> Modules.requirements(module).stream())
                .toList();
        assertThat(pulledIn).contains("pekko-actor-typed_2.13").noneMatch(name -> name.matches(unwanted));

        List<Path> classPath = withLibraries(Release.today()).stream()
                .filter(entry -> !entry.getFileName().toString().matches(unwanted))
                .collect(Collectors.toCollection(ArrayList::new));
        classPath.add(Path.of(Embedder.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI()));
        assertThat(java(classPath, Embedder.class.getName()).out()).isEqualToIgnoringNewLines("2 hours");
        assertThat(folder.resolve("out/report.html")).exists();
    }

    static final class Embedder {
        public static void main(String[] args) {
            Scenario scenario = Scenario.parse("duration = 2h, batteries.a {}");
            System.out.println(scenario.run(Path.of("out")).hours().size() + " hours");
        }

        private Embedder() {}
    }

    private static List<Path> withLibraries(List<Path> modules) {
        return Stream.concat(modules.stream(), Release.libraries().stream()).toList();
    }

    private Cli java(List<Path> classPath, Object... programAndArguments) {
        List<Object> command = new ArrayList<>(Child.JAVA);
        command.addAll(List.of("-Duser.language=en", "-cp", Release.join(classPath)));
        command.addAll(List.of(programAndArguments));
        return new Child(folder, Map.of(), command).finish().expect(0);
    }
}
