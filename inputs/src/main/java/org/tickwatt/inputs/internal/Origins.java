package org.tickwatt.inputs.internal;

import com.typesafe.config.ConfigOrigin;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a value was written. {@link Hocon} describes text from a file by that file's absolute path. */
final class Origins {
    /** The library describes a merged value as "merge of a: 1,b: 2-4"; the first source is the one that won. */
    private static final Pattern FIRST_SOURCE =
            Pattern.compile("(?:merge of )?+(.*?): (\\d+)(?:-\\d+)?(?:,(?! ).*)?", Pattern.DOTALL);

    private Origins() {}

    /** As in {@code study.conf:12}, or {@code --set}. */
    static String place(ConfigOrigin origin) {
        Matcher source = FIRST_SOURCE.matcher(origin.description());
        if (!source.matches()) {
            return origin.description();
        }
        return file(origin)
                .map(file -> Places.name(file) + ":" + source.group(2))
                .orElse(source.group(1));
    }

    /** What a relative path in this value is relative to. */
    static Path folder(ConfigOrigin origin) {
        return file(origin).map(Path::getParent).orElse(Path.of("").toAbsolutePath());
    }

    private static Optional<Path> file(ConfigOrigin origin) {
        Matcher source = FIRST_SOURCE.matcher(origin.description());
        try {
            return source.matches() ? Optional.of(Path.of(source.group(1))).filter(Path::isAbsolute) : Optional.empty();
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }
}
