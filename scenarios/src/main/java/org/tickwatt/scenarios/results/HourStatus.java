package org.tickwatt.scenarios.results;

/** How a battery's commitment for an hour came about: the {@code status} column. Later versions may add more. */
public enum HourStatus {
    /** As the strategy planned it. */
    OK,
    /** The guard lowered the band. */
    BACKED_OFF,
    /** A solve failed or was infeasible, and a safe plan stood in. */
    FALLBACK,
    /** No offer reached the ISO by the gate, and the {@code late} policy applied. */
    LATE,
    /** The solve would have had to start before the run, or while the battery was off line. */
    NO_OFFER,
    /** The battery was out of service for the whole hour. */
    OFFLINE,
    /** Its scores were too low. */
    DISQUALIFIED,
    /** As planned, but the battery was out of service for part of the hour. */
    TRIPPED,
    /** The search stopped at its limit, with a plan that it has not shown to be the best. */
    UNPROVEN,
    /** As planned, but the award was lost, or came after its block had begun by more than the allowance. */
    MISSED_AWARD,
    /** The same for a set point. */
    MISSED_SETPOINT
}
