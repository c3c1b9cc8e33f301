package org.tickwatt.scenarios.internal.study;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tickwatt.scenarios.internal.files.Manifest;

/** What a study says of its cases as a whole: how many failed, how long they ran, and what their runs warned of. */
final class CaseDigest {
    private static final int MAX_KINDS = 200;
    private static final Pattern NUMBER = Pattern.compile("\\d+(\\.\\d+)?");

    /** The first of the warnings that differ only in their numbers, and how many there are. */
    private record Kind(String first, int count) {}

    private final Map<String, Kind> kinds = new LinkedHashMap<>();
    private final LongSummaryStatistics hours = new LongSummaryStatistics();
    private int failed;

    /** Takes a stored case. */
    void add(JsonNode file) {
        if (!file.hasNonNull("summary")) {
            failed++;
            return;
        }
        hours.accept(file.at("/summary/hours").asLong());
        for (JsonNode warning : file.at("/summary/warnings")) {
            String key =
                    kinds.size() < MAX_KINDS ? NUMBER.matcher(warning.asText()).replaceAll("") : "";
            kinds.merge(
                    key,
                    new Kind("case " + file.path("index").asInt() + ": " + warning.asText(), 1),
                    (known, next) -> new Kind(known.first, known.count + 1));
        }
    }

    int failed() {
        return failed;
    }

    Manifest.@Nullable Hours hours() {
        return hours.getCount() == 0 ? null : new Manifest.Hours((int) hours.getMin(), (int) hours.getMax());
    }

    List<String> warnings() {
        return kinds.values().stream()
                .map(kind -> kind.first
                        + (kind.count > 1 ? " (and " + (kind.count - 1) + " more, in the files of cases/)" : ""))
                .toList();
    }
}
