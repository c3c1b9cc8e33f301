package org.tickwatt.scenarios.internal.host;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the Python package asks for.
 *
 * @param type run, episode, sweep, explain, check, report, echo or stop
 * @param file of the scenario; without one, it is {@code text}
 * @param assignments as for {@code --set}
 * @param functions the batteries and groups that Python decides for, with * for all
 * @param parts its other functions
 * @param jobs how many cases run at a time, or zero for one per core
 */
record Order(
        String type,
        @Nullable String file,
        String text,
        List<String> assignments,
        List<String> functions,
        List<Part> parts,
        List<String> plugins,
        boolean allowExec,
        String out,
        boolean force,
        int jobs) {

    /** A function in the role {@code participant}: which part it plays, and for what. */
    record Part(String part, String name) {}

    boolean callsPython() {
        return !functions.isEmpty() || !parts.isEmpty();
    }
}
