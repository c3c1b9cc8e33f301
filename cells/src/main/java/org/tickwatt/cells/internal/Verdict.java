package org.tickwatt.cells.internal;

/** What can be told of a run of powers without taking its steps. */
public enum Verdict {
    /** Every step would be delivered in full. */
    HOLDS,
    /** Some step would meet a limit. */
    BREAKS,
    /** Only the steps can tell. */
    UNSURE
}
