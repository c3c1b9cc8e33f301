package org.tickwatt.scenarios.internal.model;

/** The seven links of each battery, in the order in which an hour uses them. */
public enum LinkKind {
    PRICES,
    TELEMETRY,
    OFFER,
    AWARD,
    SETPOINT,
    SIGNAL,
    METER
}
