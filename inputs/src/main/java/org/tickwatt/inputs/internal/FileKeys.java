package org.tickwatt.inputs.internal;

import com.typesafe.config.ConfigValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.regex.PatternSyntaxException;
import org.tickwatt.settings.InputException;

/** Turns the value of one key into files, or a folder, that exist. */
record FileKeys(Session session, Function<String, InputException> error) {
    private static final int MAX_FILES = 10_000;

    Path locate(ConfigValue value) {
        try {
            Path path = Path.of(String.valueOf(value.unwrapped()));
            return (path.isAbsolute()
                            ? session.locator.apply(path)
                            : Origins.folder(value.origin()).resolve(path))
                    .normalize();
        } catch (InvalidPathException e) {
            throw error.apply("is not a valid path: " + e.getReason() + ".");
        }
    }

    Path folder(Path folder) {
        if (!Files.isDirectory(folder)) {
            throw error.apply("names " + folder + ", which is not a folder.");
        }
        session.folders.add(folder);
        return folder;
    }

    Path file(ConfigValue value) {
        if (String.valueOf(value.unwrapped()).isEmpty()) {
            throw error.apply("has an empty value; name a file.");
        }
        Path path = locate(value);
        Places.whyNoFile(path).ifPresent(why -> {
            throw error.apply("names " + Places.name(path) + ", which " + why + ".");
        });
        session.inputs.add(path);
        return path;
    }

    List<Path> files(ConfigValue value) {
        String text = String.valueOf(value.unwrapped());
        if (!Globs.isPattern(text) || (!text.matches(".*[*?].*") && Files.exists(locate(value)))) {
            return List.of(file(value));
        }
        try {
            List<Path> matches = Globs.expand(Origins.folder(value.origin()), text);
            if (matches.isEmpty() || matches.size() > MAX_FILES) {
                throw error.apply("matches " + matches.size() + " files, looking for " + text + " from "
                        + Origins.folder(value.origin()) + "; it must match from 1 to " + MAX_FILES + ".");
            }
            session.inputs.addAll(matches);
            return matches;
        } catch (IOException | PatternSyntaxException | InvalidPathException e) {
            throw error.apply("cannot be expanded: " + e.getMessage());
        }
    }
}
