package org.tickwatt.cells;

/**
 * What a battery's management has counted under an ageing law: the law's states, and the half cycles that are still open.
 * The built-in strategies go on counting from it. It is immutable, and only Tickwatt implements it.
 */
public interface WearHistory {
    /** The share of the fade since the run began that arose outside the range where its law was fitted. */
    double shareOutsideRange();
}
