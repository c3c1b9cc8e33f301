package org.tickwatt.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Files;
import java.nio.file.Path;

/** What a test needs from outside the checkout. Its absence skips the test for users, and fails it in CI. */
public final class Needs {
    public static final Path ROOT =
            Path.of(System.getProperty("tickwatt.root", "")).toAbsolutePath();

    private Needs() {}

    public static Path shared(String name) {
        Path path = ROOT.resolveSibling("shared").resolve(name);
        present(Files.exists(path), "../shared/" + name);
        return path;
    }

    public static void present(boolean found, String what) {
        if (found) {
            return;
        }
        if (System.getenv("CI") != null) {
            fail("CI needs " + what);
        }
        System.err.println("Skipped: this test needs " + what);
        abort("needs " + what);
    }
}
