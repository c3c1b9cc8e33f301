package org.tickwatt.system;

import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.assertj.core.api.Assertions;
import org.tickwatt.testing.Needs;

/** A process that a test started. Closing it kills it. */
final class Child implements AutoCloseable {
    static final String JAVA_HOME = System.getProperty("java.home");
    /** Options for a short life. */
    static final List<Object> JAVA =
            List.of(Path.of(JAVA_HOME, "bin", "java"), "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

    private static final Duration PATIENCE = Duration.ofSeconds(90);

    final Process process;
    private final Path out;
    private final Path err;

    Child(Path folder, Map<String, String> environment, List<?> command) {
        try {
            out = Files.createTempFile("tickwatt", ".out");
            err = Files.createTempFile("tickwatt", ".err");
            ProcessBuilder builder = new ProcessBuilder(
                            command.stream().map(Object::toString).toList())
                    .directory(folder.toFile())
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile());
            builder.environment().put("JAVA_HOME", JAVA_HOME);
            builder.environment().putAll(environment);
            process = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A build product; {@code mvn test} stops before it is made. */
    static Path built(String name) {
        Path file = Needs.ROOT.resolve(name);
        Needs.present(Files.exists(file), name + ", which mvn verify builds");
        return file;
    }

    /** The packaged jar. The arguments may begin with options for Java. */
    static Child tickwatt(Path folder, Map<String, String> environment, Object... args) {
        List<Object> command = new ArrayList<>(JAVA);
        List<Object> rest = new ArrayList<>(Arrays.asList(args));
        while (rest.get(0).toString().startsWith("-")) {
            command.add(rest.remove(0));
        }
        command.addAll(List.of("-jar", built("scenarios/target/tickwatt.jar")));
        command.addAll(rest);
        return new Child(folder, environment, command);
    }

    static Path needsProgram(String name) {
        Optional<Path> found = Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst();
        Needs.present(found.isPresent(), name + " on the PATH");
        return found.orElseThrow();
    }

    static void until(Callable<Boolean> condition) {
        await().atMost(PATIENCE).pollInterval(Duration.ofMillis(20)).until(condition);
    }

    /** Waits for a line on standard error, and returns the pattern's last group. */
    String awaitLine(String pattern) {
        until(() -> Pattern.compile(pattern).matcher(Cli.read(err)).find() || !process.isAlive());
        Matcher line = Pattern.compile(pattern).matcher(Cli.read(err));
        Assertions.assertThat(line.find()).as(Cli.read(err)).isTrue();
        return line.group(line.groupCount());
    }

    Cli finish() {
        return finish(PATIENCE);
    }

    Cli finish(Duration patience) {
        try (Child self = this) {
            await().atMost(patience).pollInterval(Duration.ofMillis(20)).until(() -> !process.isAlive());
            return new Cli(process.exitValue(), Cli.read(out), Cli.read(err));
        }
    }

    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
        until(() -> !process.isAlive());
        out.toFile().delete();
        err.toFile().delete();
    }
}
