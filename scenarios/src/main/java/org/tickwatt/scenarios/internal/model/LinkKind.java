package org.tickwatt.scenarios.internal.model;

import java.util.EnumSet;
import java.util.Set;

/** The links that a scenario can impair, in the order in which an hour uses them. */
public enum LinkKind {
    PRICES,
    TELEMETRY,
    OFFER,
    AWARD,
    SETPOINT,
    SIGNAL,
    COMMAND,
    METER,
    FREQUENCY;

    /** Those of a battery, an aggregator or an agent in the market. */
    static final Set<LinkKind> OF_RESOURCE = Set.copyOf(EnumSet.complementOf(EnumSet.of(COMMAND)));

    /** Those of an aggregator's member. */
    static final Set<LinkKind> OF_FLEET_MEMBER = Set.of(TELEMETRY, COMMAND);
}
