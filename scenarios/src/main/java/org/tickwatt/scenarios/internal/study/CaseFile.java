package org.tickwatt.scenarios.internal.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.tickwatt.scenarios.internal.files.Folders;
import org.tickwatt.scenarios.internal.files.Summary;

/**
 * One finished case, as {@code cases/NNNNNN.json} stores it.
 *
 * @param scenario its resolved scenario; empty if that was refused
 */
record CaseFile(
        int index,
        List<String> values,
        @Nullable Summary summary,
        @Nullable String error,
        String scenario) {
    static Path in(Path folder, int index) {
        return folder.resolve(Folders.CASE_FOLDER).resolve(String.format(Locale.ROOT, "%06d.json", index));
    }
}
