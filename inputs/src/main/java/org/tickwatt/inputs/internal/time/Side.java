package org.tickwatt.inputs.internal.time;

import java.util.Optional;
import org.tickwatt.inputs.internal.notation.Heading;
import org.tickwatt.inputs.internal.notation.Term;
import org.tickwatt.inputs.internal.options.SeriesOptions;

/** The beginning or the end of an interval. */
enum Side {
    BEGINNING,
    END;

    /** Which end of its interval a header says that a time is. */
    static Optional<Side> named(Heading heading) {
        boolean ends = heading.says(Term.END);
        return ends == heading.says(Term.BEGIN) ? Optional.empty() : Optional.of(ends ? END : BEGINNING);
    }

    /** What the user has set. */
    static Optional<Side> given(SeriesOptions options) {
        return switch (options.stamps()) {
            case AUTO -> Optional.empty();
            case BEGINNING -> Optional.of(BEGINNING);
            case ENDING -> Optional.of(END);
        };
    }
}
