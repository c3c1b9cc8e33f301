package org.tickwatt.plant;

/** A controller's model of its battery. Only Tickwatt implements this interface; it may gain methods. */
public interface Battery {
    /** The same as the plant's. */
    Ratings ratings();

    /** The state after asking for a constant power for some time. As in the plant, limits curtail it. */
    CellState after(CellState state, double chargeMw, double seconds);
}
