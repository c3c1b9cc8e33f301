package org.tickwatt.actors;

/** A participant's place in one {@link Simulation}. It exists before the participant does, so links can form cycles. */
public final class Address {
    private final String name;
    final int index;
    /** How many links end and begin here so far. */
    int inlets;

    int outlets;

    Address(String name, int index) {
        this.name = name;
        this.index = index;
    }

    /** Unique in the simulation. It seeds the participant's random streams, and breaks ties between senders. */
    public String name() {
        return name;
    }

    @Override
    public String toString() {
        return name;
    }
}
