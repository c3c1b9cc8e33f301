package org.tickwatt.market;

import java.time.Instant;
import java.util.Optional;

/** The time for which a source has values. A scenario is checked against it before the run starts. */
public sealed interface Coverage {
    /** For a source that never runs out. */
    Coverage ENDLESS = new Endless();

    /** Starts whenever the run does, and never ends. */
    record Endless() implements Coverage {}

    /**
     * Starts whenever the run does, and ends after {@code hours} whole hours.
     *
     * @param name what to call the data in an error, such as a file's name
     */
    record Undated(String name, long hours) implements Coverage {}

    /**
     * Tied to the calendar.
     *
     * @param name what to call the data in an error, such as a file's name
     * @param first the start of the first whole hour
     * @param end the end of the last whole hour, or empty if the data repeat
     */
    record Dated(String name, Instant first, Optional<Instant> end) implements Coverage {}
}
