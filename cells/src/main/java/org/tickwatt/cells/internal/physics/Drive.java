package org.tickwatt.cells.internal.physics;

/** What is held through a step. */
public enum Drive {
    POWER,
    CURRENT
}
