package org.tickwatt.controllers.internal.mpc.paper;

/** One limit of the cell at one step of an hour. Its excess is at most zero where it is kept. */
record StepLimit(Kind kind, int step, Affine excess) {
    enum Kind {
        FULL,
        EMPTY,
        NEGATIVE_LOW,
        NEGATIVE_HIGH,
        POSITIVE_LOW,
        POSITIVE_HIGH,
        PEAK_POWER,
        VOLTS_LOW,
        VOLTS_HIGH
    }
}
