package org.tickwatt.inputs.internal;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Keeps Ctrl-C from a user's program. A terminal signals Java's whole process group, so a test bench would die before
 * its input ended, and never reach its safe state.
 */
final class Shield {
    /** Set by the Python package, which starts Java in a session that no terminal signals. */
    private static final String OWN_SESSION = "tickwatt.own-session";

    /** The command's words reach this shell as arguments, which it does not interpret. */
    private static final List<String> IGNORING_SIGNALS =
            List.of("/bin/sh", "-c", "trap '' INT QUIT HUP; exec \"$@\"", "sh");

    private Shield() {}

    /** The command behind a starter that becomes the program, and so leaves it the same process. */
    static List<String> around(List<String> command, Path directory) {
        boolean windows = File.separatorChar == '\\';
        // A program that is missing is left for Java to report.
        if (windows
                || Boolean.getBoolean(OWN_SESSION)
                || find(command.get(0), directory).isEmpty()) {
            return command;
        }
        // A new session also holds for programs that install their own handlers, but macOS has no setsid.
        List<String> starter = find("setsid", Path.of("/"))
                .map(setsid -> List.of(setsid.toString(), "--"))
                .orElse(IGNORING_SIGNALS);
        return Stream.concat(starter.stream(), command.stream()).toList();
    }

    private static Optional<Path> find(String program, Path directory) {
        String folders =
                program.contains("/") ? "" : Objects.requireNonNullElse(System.getenv("PATH"), "/bin:/usr/bin");
        try {
            return Stream.of(folders.split(":", -1))
                    .map(folder -> directory.resolve(folder).resolve(program))
                    .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                    .findFirst();
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }
}
