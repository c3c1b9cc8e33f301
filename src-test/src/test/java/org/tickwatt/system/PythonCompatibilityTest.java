package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tickwatt.release.Release;
import org.tickwatt.testing.Needs;

/** A program written against a release's Python package keeps working. The first release had none. */
class PythonCompatibilityTest {
    private static final String PACKAGE = "python/src/tickwatt";

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "V1_0_0")
    void everyNameArgumentDefaultAndAttributeIsStillThere(Release release) {
        assertThat(breaks(release, Needs.ROOT.resolve(PACKAGE))).isEmpty();
    }

    @Test
    void theGuardFindsEachKindOfBreakAndPassesAdditions() throws IOException {
        Path broken = Cli.copy(Release.V1_1_0.source().resolve(PACKAGE), folder.resolve("tickwatt"));
        replace(broken, "__init__.py", "    \"session\",\n", "");
        replace(broken, "_commands.py", "    jobs: int | None = None,\n", "    fine: int = 0,\n");
        replace(broken, "_commands.py", "    cases: int\n", "    cases: int\n    needed: int\n");
        replace(broken, "_errors.py", "(TickwattError, ValueError)", "(TickwattError)");
        replace(
                broken,
                "_plan.py",
                "    band_mw: Values | None = None\n",
                "    _: KW_ONLY\n    band_mw: Values | None = None\n");
        replace(broken, "_results.py", "def table(", "def _table(");
        replace(broken, "_situation.py", "self.due_blocks:", "self.blocks_due:");
        replace(broken, "_situation.py", "    @property\n    def holds", "    def holds");
        replace(broken, "zoo.py", "max_offer_price: float = 200", "max_offer_price: float = 100");
        assertThat(breaks(Release.V1_1_0, broken))
                .contains(
                        "tickwatt.session is gone",
                        "tickwatt.sweep(jobs) is gone",
                        "tickwatt.Check.__init__(needed) is new and has no default",
                        "tickwatt.InputError extends ValueError is gone",
                        "tickwatt.Plan.__init__(band_mw) was argument 1, default None and is by keyword, default None",
                        "tickwatt.Study.table is gone",
                        "tickwatt.Situation.due_blocks is gone",
                        "tickwatt.Trial.holds was an attribute and is a function",
                        "tickwatt.zoo.parallel_env.__init__(max_offer_price) was by keyword, default 200 and is by keyword, default 100")
                .noneMatch(line -> line.contains("fine") || line.contains("blocks_due"));
    }

    /** The release's manual, its tests that use only what is offered, and its examples. */
    @Tag("slow")
    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "V1_0_0")
    void theReleasesProgramsRunWithTodaysPackage(Release release) {
        Needs.present(call(Child.needsProgram("python3"), "-m", "venv", "venv").status() == 0, "Python's module venv");
        Path python = folder.resolve("venv/bin/python");
        Cli tools = call(
                python,
                "-m",
                "pip",
                "install",
                "-q",
                "--no-compile",
                "pytest",
                "pandas",
                "tqdm",
                "gymnasium",
                "pettingzoo");
        Needs.present(tools.status() == 0, "packages that pip could not install: " + tools.err());

        Path programs = release.source().resolve("python");
        for (String name : List.of("test_manual.py", "test_controllers.py", "test_environments.py")) {
            Cli tests = call(python, "-m", "pytest", "-q", "-p", "no:cacheprovider", programs.resolve("tests/" + name));
            assertThat(tests.status()).as(tests.out() + tests.err()).isZero();
        }
        assertThat(call(python, programs.resolve("examples/learner.py"), "--quick")
                        .expect(0)
                        .out())
                .contains("ahead in 1 of them");
        assertThat(call(python, programs.resolve("examples/bidders.py"), "--episodes=1")
                        .expect(0)
                        .out())
                .contains("2 bidders of 1 MW", "episode 1: cleared at");
    }

    private static void replace(Path folder, String file, String text, String other) {
        String source = Cli.read(folder.resolve(file));
        assertThat(source).contains(text);
        Cli.write(folder.resolve(file), source.replace(text, other));
    }

    private List<String> breaks(Release release, Path today) {
        Path script = Needs.ROOT.resolve("src-test/python_breaks.py");
        List<Path> command =
                List.of(Child.needsProgram("python3"), script, release.source().resolve(PACKAGE), today);
        return new Child(folder, Map.of(), command)
                .finish()
                .expect(0)
                .out()
                .lines()
                .toList();
    }

    private Cli call(Object... command) {
        Map<String, String> environment = Map.of(
                "PIP_RETRIES", "0",
                "PIP_DISABLE_PIP_VERSION_CHECK", "1",
                "PYTHONPATH", Needs.ROOT.resolve(PACKAGE).getParent().toString(),
                "PYTHONPYCACHEPREFIX", folder.resolve("bytecode").toString(),
                "TICKWATT_JAR", Child.built("scenarios/target/tickwatt.jar").toString(),
                "XDG_CACHE_HOME", folder.resolve("cache").toString());
        return new Child(folder, environment, List.of(command)).finish(Duration.ofMinutes(5));
    }
}
