package org.tickwatt.cells.internal;

/** What keeps a storage from delivering a power. */
public enum Bound {
    POWER,
    FULL,
    EMPTY,
    PEAK_POWER,
    SURFACE,
    VOLTAGE,
    TEMPERATURE
}
