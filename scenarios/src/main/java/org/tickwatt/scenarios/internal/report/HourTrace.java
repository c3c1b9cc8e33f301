package org.tickwatt.scenarios.internal.report;

import org.jspecify.annotations.Nullable;

/** Two series over one hour's steps. */
record HourTrace(int hour, Bins first, Bins second) {
    /** Adds a row to the trace, or begins one. */
    static HourTrace add(
            @Nullable HourTrace soFar, ResultTable.Row row, double stepSeconds, String first, String second) {
        int steps = (int) (3600 / stepSeconds);
        int step = (int) (row.index("time_s", Integer.MAX_VALUE) / stepSeconds);
        HourTrace trace = soFar != null ? soFar : new HourTrace(step / steps, new Bins(steps), new Bins(steps));
        trace.first.set(step % steps, row.number(first));
        trace.second.set(step % steps, row.number(second));
        return trace;
    }
}
