package org.tickwatt.cells.internal.ageing;

/** What a law may depend on, in the order of its formulas' inputs. */
enum Variable {
    KELVIN,
    /** The present level; for wear by the cycle, the middle of the open half cycle. */
    LEVEL,
    /** The length of the open half cycle. */
    DEPTH,
    /** The level's present speed, per hour. */
    RATE
}
