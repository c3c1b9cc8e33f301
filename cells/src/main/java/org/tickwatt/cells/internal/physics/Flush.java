package org.tickwatt.cells.internal.physics;

/** What decays through a long rest would become subnormal, and then slow every step down. */
final class Flush {
    private static final double FLOOR = 1e-80;

    private Flush() {}

    static double toZero(double value) {
        return (value + FLOOR) - FLOOR;
    }
}
