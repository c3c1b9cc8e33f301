package org.tickwatt.market;

/** The band that a resource must provide in an hour, sent when the gate closes. */
public record Award(int hour, double bandMw, Basis basis) {
    /** What the ISO cleared. */
    public enum Basis {
        /** The resource's offer for this hour. */
        OFFER,
        /** Its offer missed the gate, so the last one received was used. */
        LAST_OFFER,
        /** Nothing: its offer missed the gate. */
        LATE,
        /** Nothing: it was off line, or its solve would have begun before the run. */
        NO_OFFER,
        /** Nothing: its scores were too low. */
        DISQUALIFIED
    }
}
