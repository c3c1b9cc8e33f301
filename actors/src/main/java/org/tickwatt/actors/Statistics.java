package org.tickwatt.actors;

import java.util.List;

/**
 * Counts from a finished run.
 *
 * @param links in the order in which they were made
 * @param solveNanos the wall time of all solves
 * @param grants the envelopes that the clock sent to actors; this depends on the window and the threads
 */
public record Statistics(List<Traffic> links, long solves, long solveNanos, long grants) {
    /**
     * What one link carried. Percentiles are of delivered messages: exact for a fixed delay, else within 0.4%.
     *
     * @param sent delivered and lost messages; those still under way at the end are left out
     */
    public record Traffic(
            Link<?> link, long sent, long lost, long p50Micros, long p90Micros, long p99Micros, long maxMicros) {}
}
