package org.tickwatt.market.internal;

import java.time.Instant;
import java.util.Optional;
import org.tickwatt.market.Coverage;

/** A source that may lack values within its coverage. A run must end before it comes to them. */
public interface Gapped {
    /**
     * Values that are missing.
     *
     * @param hours the whole ones that come before it
     * @param complaint with the place and the cure, and no full stop
     */
    record Gap(long hours, String complaint) {}

    Coverage coverage();

    /** The first that a series opened at this instant would meet. */
    Optional<Gap> firstGap(Instant start);
}
