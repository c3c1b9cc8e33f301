package org.tickwatt.scenarios.internal.report;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tickwatt.settings.InputException;

/** What a report tells of the resolved scenario that its folder holds. */
record Premises(List<Assumptions.Topic> assumptions, List<ScriptedEvent> events) {
    static final Premises UNKNOWN = new Premises(List.of(), List.of());

    /** Parsing thousands would take longer than all the rest of the report. */
    private static final int MAX_GROUPS = 50;

    private static final Pattern GROUP_END = Pattern.compile("(?m)^ {4}}$");

    /** The results are still worth a report if their scenario is lost or damaged. */
    static Premises of(String scenario) {
        if (scenario.isBlank()) {
            return UNKNOWN;
        }
        String shortened = withFewerGroups(scenario);
        try {
            Section root = Section.parse(shortened);
            return new Premises(
                    Assumptions.of(root, shortened.length() < scenario.length()), ScriptedEvent.allOf(root));
        } catch (InputException damaged) {
            return UNKNOWN;
        }
    }

    /** A resolved scenario is always laid out alike, with four spaces for each level. */
    private static String withFewerGroups(String scenario) {
        int start = ("\n" + scenario).indexOf("\nbatteries {\n");
        int end = start < 0 ? -1 : scenario.indexOf("\n}\n", start);
        if (end < 0) {
            return scenario;
        }
        Matcher groupEnds = GROUP_END.matcher(scenario).region(start, end);
        for (int group = 0; group < MAX_GROUPS; group++) {
            if (!groupEnds.find()) {
                return scenario;
            }
        }
        return scenario.substring(0, groupEnds.end()) + scenario.substring(end);
    }
}
