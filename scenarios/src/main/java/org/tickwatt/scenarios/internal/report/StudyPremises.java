package org.tickwatt.scenarios.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.tickwatt.scenarios.internal.files.Folders;
import org.tickwatt.scenarios.internal.files.Json;
import org.tickwatt.settings.InputException;

/** The premises of the one case that stands for a study. */
record StudyPremises(int index, Premises scenario) {
    /** Where so many are refused or missing, the rest are not worth the search. */
    private static final int MAX_TRIED = 200;

    /** Of the first whose scenario was accepted. */
    static StudyPremises ofFirstCase(Path folder, int cases) {
        return IntStream.range(0, Math.min(MAX_TRIED, cases))
                .mapToObj(index -> of(folder, index))
                .filter(premises -> !premises.scenario.equals(Premises.UNKNOWN))
                .findFirst()
                .orElse(new StudyPremises(0, Premises.UNKNOWN));
    }

    static StudyPremises of(Path folder, int index) {
        try {
            JsonNode stored = Json.read(Folders.caseFile(folder, index), JsonNode.class);
            return new StudyPremises(index, Premises.of(stored.path("scenario").asText()));
        } catch (InputException missing) {
            // The table of cases is enough for the rest of the report.
            return new StudyPremises(index, Premises.UNKNOWN);
        }
    }
}
