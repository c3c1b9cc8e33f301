package org.tickwatt.actors;

/** Receives a run's output on the thread that called {@link Simulation#run}. */
@FunctionalInterface
public interface Observer {
    /** A value from {@link Context#record}, or a {@link Transit}. */
    void onRecord(Object value);

    /** Every record from before this time has been seen. How often this is called may differ between runs. */
    default void onProgress(long micros) {}
}
