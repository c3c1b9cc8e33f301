package org.tickwatt.inputs.internal.time;

import java.util.Optional;
import org.tickwatt.inputs.internal.options.SeriesOptions;

/** Of an interval. */
enum Side {
    BEGINNING,
    END;

    /** What the user has set. */
    static Optional<Side> given(SeriesOptions options) {
        return switch (options.stamps()) {
            case AUTO -> Optional.empty();
            case BEGINNING -> Optional.of(BEGINNING);
            case ENDING -> Optional.of(END);
        };
    }
}
