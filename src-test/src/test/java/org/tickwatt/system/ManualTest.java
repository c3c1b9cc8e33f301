package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.testing.Csv;
import org.tickwatt.testing.Needs;

/** Runs the manual's commands and snippets, cut to two hours, in the release archive unpacked in an awkward place. */
class ManualTest {
    /** Maven's are the build itself or in PluginTest; keytool's and the cluster's are in ClusterTest; Python's in PythonTest and .ci/run; the peers' in PeersTest. No test is timed, so none runs the benchmarks. */
    private static final Pattern ELSEWHERE = Pattern.compile(
            "mvn .*|.*micromamba .*|pip .*|python3 python/.*|keytool .*|.*src-test/benchmarks.*|.* --(listen|join|plugins) .*");

    private static final Pattern OFFERED_TYPE = Pattern.compile("(?<![\\w.])([a-z]+(?:\\.[a-z]+)*)\\.[A-Z]");

    @TempDir
    static Path temporary;

    private static Path home;

    @BeforeAll
    static void unpack() throws IOException {
        Path place = Files.createDirectory(temporary.resolve("my tools"));
        String name = "tickwatt-" + System.getProperty("tickwatt.version");
        new Child(
                        place,
                        Map.of(),
                        List.of(Child.needsProgram("tar"), "xzf", Child.built("scenarios/target/" + name + ".tar.gz")))
                .finish()
                .expect(0);
        home = place.resolve(name);
    }

    private static Cli shell(Path folder, String command) {
        return new Child(
                        folder,
                        Map.of("JAVA_OPTS", "-XX:TieredStopAtLevel=1"),
                        List.of(Child.needsProgram("bash"), "-ec", command))
                .finish();
    }

    static Stream<String> commands() {
        return Manual.blocks("sh").stream()
                .flatMap(block -> block.replace("\\\n", "").lines())
                .map(line -> line.replaceFirst(" +# .*", ""))
                .filter(line -> !ELSEWHERE.matcher(line).matches())
                .distinct();
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource
    void commands(String command) throws IOException {
        if (command.contains("define.data=data") && !Files.exists(home.resolve("data"))) {
            Files.createSymbolicLink(home.resolve("data"), Needs.shared("data"));
        }
        if (command.contains("python")) {
            Child.needsProgram("python3");
        }
        String shortened =
                command.matches("\\./tickwatt (run|sweep|tune) .*") ? command + " --set duration=2h" : command;
        assertThat(shell(
                                home,
                                shortened
                                                .replace("scenarios/target/tickwatt.jar", "lib/tickwatt.jar")
                                                .replaceFirst(" --runs \\d+", "")
                                        + (command.contains(" tune ") ? " --runs 3" : ""))
                        .expect(0)
                        .err())
                .doesNotContain("SLF4J", "WARNING");
    }

    static Stream<String> scenarios() {
        return Manual.blocks("hocon").stream();
    }

    @ParameterizedTest
    @MethodSource
    void scenarios(String snippet) {
        Path file = Cli.write(
                home.resolve("scenarios/examples/own-data/snippet.conf"),
                "batteries.a.controller.forecast.signal = persistence\n" + snippet);
        assertThat(Scenario.load(file).duration(Duration.ofHours(2)).run().hours())
                .isNotEmpty();
    }

    @Test
    void javaSnippetsAreExcerptsOfExamplesThatRun() throws IOException {
        String sources;
        try (Stream<Path> files = Files.walk(home.resolve("scenarios/examples"))) {
            sources = files.filter(file -> file.toString().endsWith(".java"))
                    .map(Cli::read)
                    .collect(Collectors.joining());
        }
        assertThat(Manual.blocks("java"))
                .isNotEmpty()
                .allSatisfy(block -> assertThat(sources).containsIgnoringWhitespaces(block));
    }

    @Tag("slow")
    @Test
    void aPluginOfEachKindBuildsAndRunsFromItsPageAlone() throws IOException {
        String page = "docs/plugins.md";
        Path work = Files.createDirectory(temporary.resolve("my plug-ins"));
        for (String source : Manual.blocks(page, "java")) {
            Cli.write(work.resolve(source.replaceFirst("(?s).*?public final class (\\w+).*", "$1.java")), source);
        }
        Cli.write(work.resolve("study.conf"), Manual.blocks(page, "conf").get(0));
        Child.needsProgram("javac");
        shell(work, "TICKWATT='" + home + "'\n" + Manual.blocks(page, "bash").get(0))
                .expect(0);
        assertThat(Csv.read(work.resolve("results/study/hours.csv")).subList(24, 27))
                .map(row -> row.number("revenue_usd"))
                .containsExactly(240.0, 80.0, 80.0);
    }

    @Tag("slow")
    @Test
    void theProjectsPageQuotesItsExampleAndItsSweepRuns() throws IOException {
        List<String> blocks = Manual.blocks("docs/project.md", "conf");
        assertThat(Cli.read(home.resolve("scenarios/examples/tutorial/project.conf")))
                .contains(blocks.get(0));
        Path work = Files.createDirectory(temporary.resolve("my project"));
        Path file = Cli.write(work.resolve("project.conf"), String.join("", blocks));
        String data = "--set=define.data=" + Needs.shared("data");
        Cli.ok("sweep", file, data, "--set=duration=2h", "--out", work.resolve("sizes"));
        assertThat(Csv.read(work.resolve("sizes/cases.csv")))
                .filteredOn(row -> row.text("battery").equals("site"))
                .hasSize(3);
    }

    /** Every page's sh, hocon, java and python blocks are run, and the others by a test of that page. Text is output. */
    @Test
    void noSnippetIsInALanguageThatNoTestRuns() {
        Set<String> ofOnePage =
                Set.of("docs/plugins.md conf", "docs/plugins.md bash", "docs/project.md conf", "docs/ageing.md json");
        for (String page : Manual.pages()) {
            assertThat(Manual.languages(page))
                    .as(page)
                    .allMatch(language ->
                            language.matches("sh|hocon|java|python|text") || ofOnePage.contains(page + " " + language));
        }
    }

    @Test
    void theArchiveHasJavadocOfTheOfferedPackagesAndOfNoOther() throws IOException {
        List<String> offered = Files.readAllLines(Needs.ROOT.resolve("src-test/fixtures/api.txt")).stream()
                .flatMap(line -> OFFERED_TYPE.matcher(line).results())
                .map(type -> "org.tickwatt." + type.group(1))
                .distinct()
                .toList();
        assertThat(Files.readAllLines(home.resolve("javadoc/element-list")))
                .containsExactlyInAnyOrderElementsOf(offered);
        assertThat(home.resolve("javadoc/org/tickwatt/market/protocol/Agent.html"))
                .content()
                .contains("headroom()");
    }

    @Test
    void theReadmeListsEveryPageAndEveryLinkLeadsSomewhere() {
        for (String page : Manual.pages()) {
            if (!page.equals("README.md")) {
                assertThat(Manual.text("README.md")).contains("](" + page + ")");
            }
            Pattern.compile("]\\((?!http)([^)#]*)(?:#([^)]+))?\\)")
                    .matcher(Manual.text(page))
                    .results()
                    .forEach(link -> {
                        Path from = Needs.ROOT.resolve(page);
                        Path target = link.group(1).isEmpty() ? from : from.resolveSibling(link.group(1));
                        assertThat(target).as(page).exists();
                        if (link.group(2) != null) {
                            assertThat(Manual.anchors(target))
                                    .as(page + ": " + link.group())
                                    .contains(link.group(2));
                        }
                    });
        }
    }

    @Test
    void everyExampleIsInTheManual() throws IOException {
        String manual =
                String.join("", Manual.pages().stream().map(Manual::text).toList());
        try (Stream<Path> files = Files.walk(Needs.ROOT.resolve("scenarios/examples"))) {
            assertThat(files.map(file -> Needs.ROOT.relativize(file).toString())
                            .filter(name -> name.matches(".*(?<![/-]data|fast-ageing)\\.conf"))
                            // The manual names their folder, and LowFidelityTest runs each.
                            .filter(name -> !name.contains("/markets/")))
                    .isNotEmpty()
                    .allSatisfy(name ->
                            assertThat(String.join("", Manual.blocks("sh"))).contains(name));
        }
        assertThat(manual).doesNotContain("shared/scenarios");
    }

    @Tag("slow")
    @Test
    void theLauncherWorksFromAnyFolderAndThroughALink() throws IOException {
        Path work = Files.createDirectory(temporary.resolve("my work"));
        Files.createSymbolicLink(work.resolve("tickwatt"), home.resolve("tickwatt"));
        Files.copy(home.resolve("scenarios/examples/compare.conf"), work.resolve("a study.conf"));
        assertThat(shell(work, "./tickwatt run 'a study.conf' --set duration=1h")
                        .expect(0)
                        .out())
                .contains("high-fidelity");
        assertThat(work.resolve("results/a study/report.html")).exists();
        assertThat(shell(work, "./tickwatt --version").out())
                .isEqualTo("Tickwatt " + System.getProperty("tickwatt.version") + "\n");
        assertThat(Cli.ok("sweep", "--help").out()).contains("--listen");
        String complete =
                "source <(./tickwatt completion); COMP_WORDS=(tickwatt run --al); COMP_CWORD=2; COMP_LINE='tickwatt run --al'; set +e; _complete_tickwatt; echo $COMPREPLY";
        assertThat(shell(work, complete).out()).isEqualTo("--allow-exec\n");
        assertThat(home.resolve("tickwatt.cmd")).exists();
    }
}
