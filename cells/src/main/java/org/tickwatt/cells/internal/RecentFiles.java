package org.tickwatt.cells.internal;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.tickwatt.inputs.internal.FileVersion;

/** Keeps what the last few files held, since a fleet or a sweep names the same again. */
final class RecentFiles<T> {
    private static final int KEPT = 8;

    private final Function<Path, T> reader;
    private final Map<FileVersion, T> recent = new LinkedHashMap<>();

    RecentFiles(Function<Path, T> reader) {
        this.reader = reader;
    }

    synchronized T get(Path file) {
        T content = recent.computeIfAbsent(FileVersion.of(file), version -> reader.apply(file));
        if (recent.size() > KEPT) {
            recent.remove(recent.keySet().iterator().next());
        }
        return content;
    }
}
