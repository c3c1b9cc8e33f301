package org.tickwatt.scenarios.extension;

/** Adds participants to a run. It is called once for each run, and must make new participants each time. */
@FunctionalInterface
public interface Extension {
    /** Makes addresses and links, and hosts participants in {@code hub.simulation()}. */
    void connect(Hub hub);
}
