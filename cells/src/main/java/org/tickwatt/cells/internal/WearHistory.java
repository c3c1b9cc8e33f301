package org.tickwatt.cells.internal;

/**
 * What a battery's management has counted under an ageing law: the law's states, and the half cycles that are still open.
 * A storage that is opened with it goes on counting where the battery stands. It is immutable.
 */
public interface WearHistory {
    /** The share of the fade since the storage was first opened that arose outside the range where its law was fitted. */
    double shareOutsideRange();
}
