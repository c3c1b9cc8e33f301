package org.tickwatt.inputs.internal;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Expands {@code *}, {@code ?}, {@code [a-z]} and {@code {a,b}} within the parts of a path. */
final class Globs {
    private Globs() {}

    static boolean isPattern(String text) {
        return text.chars().anyMatch(c -> "*?[{".indexOf(c) >= 0);
    }

    /** The regular files that match, by name. Hidden files and Excel's lock files do not match a wildcard. */
    static List<Path> expand(Path folder, String pattern) throws IOException {
        List<Path> found = List.of(folder);
        String rest = pattern.replace('\\', '/');
        if (rest.startsWith("/") || rest.matches("[A-Za-z]:/.*")) {
            found = List.of(Path.of(rest.substring(0, rest.indexOf('/') + 1)));
            rest = rest.substring(rest.indexOf('/') + 1);
        }
        for (String part : rest.split("/", -1)) {
            List<Path> next = new ArrayList<>();
            for (Path parent : found) {
                if (!isPattern(part)) {
                    next.add(parent.resolve(part));
                } else if (Files.isDirectory(parent)) {
                    try (DirectoryStream<Path> entries = Files.newDirectoryStream(parent, part)) {
                        entries.forEach(next::add);
                    }
                    next.removeIf(path -> path.getFileName().toString().matches("(\\.|~\\$).*"));
                }
            }
            found = next;
        }
        return found.stream()
                .filter(Files::isRegularFile)
                .map(Path::normalize)
                .sorted()
                .toList();
    }
}
