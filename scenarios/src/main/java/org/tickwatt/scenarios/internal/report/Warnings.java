package org.tickwatt.scenarios.internal.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The warnings at the top of a report.
 *
 * @param more how many are left out, to keep the page of a large fleet small
 * @param stored false for results from before warnings were kept
 */
record Warnings(List<String> lines, int more, boolean stored) {
    private static final int MAX_LINES = 2000;

    static Warnings of(@Nullable List<String> all) {
        return all == null
                ? new Warnings(List.of(), 0, false)
                : new Warnings(all.stream().limit(MAX_LINES).toList(), Math.max(0, all.size() - MAX_LINES), true);
    }
}
