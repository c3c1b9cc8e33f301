package org.tickwatt.cells.internal;

/** What is held through a step. */
public enum Drive {
    POWER,
    CURRENT
}
