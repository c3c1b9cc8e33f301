package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tickwatt.release.Release;
import org.tickwatt.scenarios.internal.cli.Main;
import org.tickwatt.testing.Csv;

/** What a command printed, and how it ended. */
record Cli(int status, String out, String err) {
    /** In this process; {@link Child} starts another. */
    static Cli run(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.execute(
                Arrays.stream(args).map(Object::toString).toArray(String[]::new),
                new PrintWriter(out),
                new PrintWriter(err));
        return new Cli(status, out.toString(), err.toString());
    }

    static Cli ok(Object... args) {
        return run(args).expect(0);
    }

    Cli expect(int expected, String... inErr) {
        assertThat(status).as(out + err).isEqualTo(expected);
        assertThat(err).doesNotContain("\tat ");
        Arrays.stream(inErr).forEach(part -> assertThat(err).contains(part));
        return this;
    }

    /** Runs a scenario given as text, and returns its results folder. */
    static Path results(Path folder, String name, String scenario, Object... options) {
        List<Object> args = new ArrayList<>(
                List.of("run", write(folder.resolve(name + ".conf"), scenario), "--out", folder.resolve(name)));
        args.addAll(List.of(options));
        ok(args.toArray());
        return folder.resolve(name);
    }

    static List<Csv.Row> rows(Path file, String battery) {
        return Csv.read(file).stream()
                .filter(row -> row.text("battery").equals(battery))
                .toList();
    }

    static Path write(Path file, String text) {
        try {
            return Files.writeString(file, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Copies a folder's files, and returns the copy. */
    static Path copy(Path from, Path to) throws IOException {
        for (Path file : Release.files(from)) {
            Path twin = to.resolve(from.relativize(file));
            Files.createDirectories(twin.getParent());
            Files.copy(file, twin);
        }
        return to;
    }

    static String read(Path file) {
        try {
            return Files.exists(file) ? new String(Files.readAllBytes(file), StandardCharsets.UTF_8) : "";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
