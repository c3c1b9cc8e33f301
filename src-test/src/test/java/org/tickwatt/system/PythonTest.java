package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tickwatt.testing.Needs;

/** Builds the wheel, installs it in a fresh virtual environment outside the checkout, and runs the package's tests there. */
class PythonTest {
    private static final Path PACKAGE = Needs.ROOT.resolve("python");
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    @TempDir
    Path folder;

    private Cli call(Object... command) {
        Map<String, String> environment = Map.of(
                "PIP_RETRIES", "0",
                "PIP_DISABLE_PIP_VERSION_CHECK", "1",
                "PYTHONPATH", "",
                "TICKWATT_JAR", "");
        return new Child(folder, environment, List.of(command)).finish(PATIENCE);
    }

    @Tag("slow")
    @Test
    void theInstalledWheelPassesItsTests() throws IOException {
        Path system = Child.needsProgram("python3");
        Child.built("scenarios/target/tickwatt.jar");
        Needs.present(
                call(system, "-c", "import sys; sys.exit(sys.version_info < (3, 11))")
                                .status()
                        == 0,
                "Python 3.11 or later");
        Needs.present(call(system, "-m", "venv", "venv").status() == 0, "Python's module venv, with pip");
        Path python = folder.resolve("venv/bin/python");
        Cli tools = call(
                python,
                "-m",
                "pip",
                "install",
                "-q",
                "--no-compile",
                "hatchling",
                "pytest",
                "pandas",
                "tqdm",
                "gymnasium",
                "pettingzoo");
        Needs.present(tools.status() == 0, "packages that pip could not install: " + tools.err());

        call(python, "-m", "pip", "wheel", "-q", "--no-deps", "--no-build-isolation", "-w", "dist", PACKAGE)
                .expect(0);
        try (Stream<Path> wheels = Files.list(folder.resolve("dist"))) {
            call(
                            python,
                            "-m",
                            "pip",
                            "install",
                            "-q",
                            "--no-index",
                            wheels.findFirst().orElseThrow() + "[test]")
                    .expect(0);
        }

        Cli tests = call(python, "-m", "pytest", "-q", "-p", "no:cacheprovider", PACKAGE.resolve("tests"));
        System.out.print(tests.out());
        assertThat(tests.status()).as(tests.out() + tests.err()).isZero();
    }
}
