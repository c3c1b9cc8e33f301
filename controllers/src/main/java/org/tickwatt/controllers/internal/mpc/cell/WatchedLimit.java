package org.tickwatt.controllers.internal.mpc.cell;

import java.util.List;
import org.tickwatt.cells.internal.Bound;
import org.tickwatt.cells.internal.Storage;

/** One limit at the end of one piece. */
record WatchedLimit(Kind kind, int piece) {
    enum Kind {
        FULL(Bound.FULL, 0, 1, 1),
        EMPTY(Bound.EMPTY, 0, 1, 1),
        SURFACE(Bound.SURFACE, 0.0005, 0.15, 1),
        VOLTAGE(Bound.VOLTAGE, 0.005, 0.3, 1),
        TEMPERATURE(Bound.TEMPERATURE, 0.3, 15, 0.02),
        PEAK_POWER(Bound.PEAK_POWER, 0.02, 0.3, 1),
        /** The rate that was asked beyond what the model would deliver. */
        REFUSED(Bound.POWER, 0, 0, 1);

        static final List<Kind> ALL = List.of(values());

        final Bound bound;
        /** How far plans stay from it, in the unit of {@link Storage#margin}. */
        final double margin;
        /** Further from it than this, it is not watched. */
        final double near;
        /** Makes a unit of it about as grave as one of level. */
        final double weight;

        Kind(Bound bound, double margin, double near, double weight) {
            this.bound = bound;
            this.margin = margin;
            this.near = near;
            this.weight = weight;
        }

        boolean isLevel() {
            return this == FULL || this == EMPTY;
        }
    }
}
