package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tickwatt.testing.Needs;

class PluginTest {
    private static final String VERSION = System.getProperty("tickwatt.version");

    @TempDir
    Path folder;

    @Tag("slow")
    @Test
    void theExampleBuildsElsewhereAgainstTheInstalledArtifactsAndRuns() throws IOException {
        Path project = folder.resolve("my plug-in");
        Path example = Needs.ROOT.resolve("scenarios/examples/plugin");
        try (Stream<Path> files = Files.walk(example)) {
            for (Path file : files.filter(path -> !example.relativize(path).startsWith("target"))
                    .toList()) {
                Files.copy(file, project.resolve(example.relativize(file).toString()));
            }
        }
        Cli build = new Child(
                        project,
                        Map.of("MAVEN_OPTS", "-XX:TieredStopAtLevel=1"),
                        List.of(Child.needsProgram("mvn"), "-B", "-Dmaven.repo.local=" + install(), "package"))
                .finish();
        assertThat(build.expect(0).out()).contains("Tests run: 17, Failures: 0");

        Cli.run("check", project.resolve("study.conf")).expect(2, "triangle", "--plugins");
        Cli.run(
                        "check",
                        project.resolve("study.conf"),
                        "--plugins",
                        project.resolve("target"),
                        "--set",
                        "iso.signal.perid=1m")
                .expect(2, "did you mean period?");
        Cli.ok(
                "run",
                project.resolve("study.conf"),
                "--plugins",
                project.resolve("target"),
                "--out",
                folder.resolve("out"));
        assertThat(Cli.rows(folder.resolve("out/hours.csv"), "a").subList(7, 9))
                .extracting(row -> row.number("revenue_usd"))
                .containsExactly(0.0, 240.0);
        // The plant plug-in cannot give 10 MW when it is low. The guard finds that from telemetry that is minutes old.
        assertThat(Cli.rows(folder.resolve("out/hours.csv"), "b").subList(1, 48))
                .allSatisfy(row -> {
                    assertThat(row.text("status")).isEqualTo("backed-off");
                    assertThat(row.number("band_mw")).isBetween(1.0, 7.5);
                    assertThat(row.number("state_age_s")).isEqualTo(300);
                    assertThat(row.number("curtailed_mwh")).isZero();
                });
        assertThat(Cli.rows(folder.resolve("out/hours.csv"), "c")).allMatch(row -> row.number("band_mw") == 1);
        assertThat(Cli.rows(folder.resolve("out/services.csv"), "d").get(0).number("award_mw"))
                .isEqualTo(1);
        assertThat(Cli.rows(folder.resolve("out/hours.csv"), "young").get(0).number("charged_mwh"))
                .isPositive();
        assertThat(Cli.rows(folder.resolve("out/hours.csv"), "worn").get(0).number("charged_mwh"))
                .isZero();
    }

    /** Left in place, each link would draw a warning from JUnit's clean-up. */
    @AfterEach
    void removeLinks() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path link : files.filter(Files::isSymbolicLink).toList()) {
                Files.delete(link);
            }
        }
    }

    /** A repository with this build's artifacts, laid out as by mvn install, and links to the user's for all else. */
    private Path install() throws IOException {
        Path repository = folder.resolve("repository");
        Path users = Path.of(System.getProperty("tickwatt.repository"));
        Files.createDirectories(repository.resolve("org/tickwatt"));
        for (String level : List.of("", "org")) {
            try (Stream<Path> groups = Files.list(users.resolve(level))) {
                for (Path group : groups.toList()) {
                    if (!Files.exists(repository.resolve(users.relativize(group)))) {
                        Files.createSymbolicLink(repository.resolve(users.relativize(group)), group);
                    }
                }
            }
        }
        for (String module : Modules.all()) {
            String artifact = module.isEmpty() ? "tickwatt" : "tickwatt-" + module;
            Path place = Files.createDirectories(repository.resolve("org/tickwatt/" + artifact + "/" + VERSION));
            String file = artifact + "-" + VERSION;
            Files.copy(Needs.ROOT.resolve(module).resolve("pom.xml"), place.resolve(file + ".pom"));
            for (String suffix : module.isEmpty() ? List.<String>of() : List.of(".jar", "-sources.jar")) {
                Files.copy(Child.built(module + "/target/" + file + suffix), place.resolve(file + suffix));
            }
        }
        return repository;
    }
}
