package org.tickwatt.scenarios.internal.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tickwatt.scenarios.internal.files.Json;
import org.tickwatt.scenarios.internal.files.Summary;
import org.tickwatt.settings.InputException;

/**
 * One finished case, as {@code cases/NNNNNN.json} stores it.
 *
 * @param scenario its resolved scenario; empty if that was refused
 * @param revision of the results, as {@link Corrections} counts them
 */
record CaseFile(
        int index,
        List<String> values,
        @Nullable Summary summary,
        @Nullable String error,
        String scenario,
        int revision) {
    CaseFile(Case of, @Nullable Summary summary, @Nullable String error, String scenario) {
        this(of.index(), of.labels(), summary, error, scenario, Corrections.REVISION);
    }

    CaseFile with(Workforce.Result result) {
        return new CaseFile(index, values, result.summary(), result.error(), scenario, revision);
    }

    /** Empty if it is missing, or if a kill or a power cut damaged it. */
    static Optional<CaseFile> read(Path file) {
        try {
            return Files.exists(file) && file.toString().endsWith(".json")
                    ? Optional.of(Json.read(file, CaseFile.class))
                            .filter(stored -> stored.values() != null && stored.scenario() != null)
                    : Optional.empty();
        } catch (InputException damaged) {
            return Optional.empty();
        }
    }
}
