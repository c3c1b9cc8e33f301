package org.tickwatt.inputs.internal;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.tickwatt.settings.Settings;

/** Reads the keys that say how to start a user's program. No shell is involved. */
public final class Programs {
    private Programs() {}

    /** Starts nothing. {@link ChildProcess.Spec} explains {@code role} and {@code maxLineMb}. */
    public static ChildProcess.Spec read(Settings settings, String role, int maxLineMb) {
        List<String> command = settings.texts("command");
        if (command.isEmpty()) {
            throw settings.error("command", "is empty; write it as [\"python3\", \"my.py\"].");
        }
        settings.requireExec("command");
        Path directory = settings.folder("directory", "command");
        Duration timeout = settings.duration("timeout", Duration.ofSeconds(30));
        for (String word : command) {
            if (!word.startsWith("/") && isFile(directory, word)) {
                settings.dependsOn(directory.resolve(word));
            }
        }
        return new ChildProcess.Spec(role, command, directory, timeout, maxLineMb);
    }

    private static boolean isFile(Path directory, String word) {
        try {
            return Files.isRegularFile(directory.resolve(word));
        } catch (InvalidPathException e) {
            return false;
        }
    }
}
