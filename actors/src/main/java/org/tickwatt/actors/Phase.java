package org.tickwatt.actors;

/** The order of events within one instant. A message arrives in the phase in which it was sent. */
public enum Phase {
    /** Meters read the interval that has just ended. */
    MEASURE,
    /** Past hours are paid. */
    SETTLE,
    /** Prices and telemetry go out. */
    PUBLISH,
    /** Controllers solve and offer. */
    DECIDE,
    /** The gate closes and awards go out. */
    CLEAR,
    /** Base points are set. */
    COMMIT,
    /** The signal goes out. */
    DISPATCH,
    /** Followers and aggregators act on it. */
    FOLLOW
}
