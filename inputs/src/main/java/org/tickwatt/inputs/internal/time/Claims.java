package org.tickwatt.inputs.internal.time;

import java.util.Optional;
import org.tickwatt.inputs.internal.notation.Stamp;
import org.tickwatt.inputs.internal.tables.Row;

/** One way of saying what interval a row covers. */
sealed interface Claims permits Numbering, Stamping {
    /**
     * Empty if the row's time cannot be read.
     *
     * @param stamp as the chosen source gives it
     * @param midnight of the stamp's date, by the local clock
     */
    Optional<Claim> claim(Row row, Stamp stamp, long midnight);

    /** Whether rows that state no length are stamped with their ends. */
    boolean ending();

    /** The complaint about a row that has a value, but whose claim is {@link Claim#NOWHERE}. */
    default String nowhere(Row row) {
        return "there is no such time.";
    }

    /** Continues the line for {@code check}. */
    String describe();
}
