package org.tickwatt.plant;

/** Why a plant delivered less than it was asked for. */
public enum Limit {
    /** The rating for charge or discharge. */
    POWER,
    /** The highest level. */
    FULL,
    /** The lowest level. */
    EMPTY,
    /** No current gives the power asked for. */
    PEAK_POWER,
    /** The surface of an electrode's particles would leave the range in which the model holds. */
    SURFACE,
    /** The cell's voltage range, if it is enforced. */
    VOLTAGE,
    /** The cell's highest temperature. */
    TEMPERATURE
}
