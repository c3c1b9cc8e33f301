package org.tickwatt.actors;

/**
 * An agent in a simulation, hosted by an actor, alone or with others. Its methods never run at the same time, and it shares
 * nothing mutable with any other.
 */
@FunctionalInterface
public interface Participant {
    /** Runs at time zero, before any other event: say here how each incoming link is handled, and ask for a wake-up. */
    void onStart(Context context);

    /** Runs for each wake-up that names no action of its own. */
    default void onWake(Context context) {}

    /**
     * Frees resources, however the run ends. After a watchdog failure, a handler may still be running. What it throws
     * fails a run that had not failed before.
     */
    default void close() {}
}
