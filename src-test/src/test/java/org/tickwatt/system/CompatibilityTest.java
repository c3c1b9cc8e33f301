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
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javassist.ClassPool;
import javassist.CtClass;
import javassist.CtNewMethod;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tickwatt.release.Agreement;
import org.tickwatt.release.Compatibility;
import org.tickwatt.release.Release;
import org.tickwatt.release.ReleaseLoader;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.testing.Csv;

/** A program written against the release keeps working. */
class CompatibilityTest {
    @TempDir
    Path folder;

    @Test
    void noOfferedMemberIsGoneAndNoInterfaceAsksForMore() throws IOException {
        assertThat(Compatibility.breaks(Release.today(), folder)).isEmpty();
    }

    @Test
    void theGuardFailsOnARemovedMethodAndOnANewAbstractOneButNotOnADefault() throws Exception {
        Path jar = Files.copy(Release.jar(), folder.resolve("broken.jar"));
        ClassPool pool = new ClassPool(true);
        pool.insertClassPath(Release.jar().toString());
        CtClass scenario = pool.get("org.tickwatt.scenarios.Scenario");
        scenario.removeMethod(scenario.getDeclaredMethod("seed"));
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
        assertThat(Compatibility.breaks(List.of(jar), folder))
                .contains(
                        "org.tickwatt.scenarios.Scenario.seed: METHOD_REMOVED",
                        "org.tickwatt.market.SignalProvider.rank: METHOD_ADDED_TO_INTERFACE")
                .anyMatch(line -> line.contains("ControllerProvider"))
                .noneMatch(line -> line.contains("PriceProvider"));
    }

    @Test
    void theReleasesPlugInsRunOnTodaysJarAndGiveTheSameResults() throws IOException {
        Path study = Release.source().resolve("scenarios/examples/plugin/study.conf");
        Object plugins = Release.plugins();
        ReleaseLoader.run("run", study, "--plugins", plugins, "--set=duration=10h", "--out", folder.resolve("then"));
        Child.tickwatt(folder, Map.of(), "run", study, "--plugins", plugins, "--set=duration=10h", "--out", "now")
                .finish()
                .expect(0);
        assertThat(Csv.read(folder.resolve("now/hours.csv")).get(8).number("revenue_usd"))
                .isEqualTo(240);
        assertThat(Agreement.of(folder.resolve("then"), folder.resolve("now")).differences())
                .isEmpty();
    }

    @Test
    void theReleasesScriptRunsOnTodaysJar() {
        List<Path> classPath = List.of(Child.built("scenarios/target/tickwatt.jar"), Release.script());
        assertThat(java(classPath, "Flywheel").out()).contains("battery: $548.77, flywheel: $429.90");
    }

    @Test
    void aProgramThatEmbedsTickwattNeedsNothingOfTheCommandLine() throws Exception {
        String unwanted = "(picocli|progressbar|logback|pekko-(cluster|remote|stream|distributed|coordination|pki)).*";
        List<String> pulledIn = Modules.all().stream()
                .flatMap(module -> Modules.requirements(module).stream())
                .toList();
        assertThat(pulledIn).contains("pekko-actor-typed_2.13").noneMatch(name -> name.matches(unwanted));

        List<Path> classPath = Stream.concat(Release.today().stream(), Release.libraries().stream())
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

    private Cli java(List<Path> classPath, String mainClass) {
        List<Object> command = new ArrayList<>(Child.JAVA);
        command.addAll(List.of("-Duser.language=en", "-cp", Release.join(classPath), mainClass));
        return new Child(folder, Map.of(), command).finish().expect(0);
    }
}
