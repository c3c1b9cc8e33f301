package org.tickwatt.actors;

/**
 * A one-way connection between two participants.
 *
 * @param <M> what it carries; messages must be immutable
 */
@SuppressWarnings("UnusedTypeParameter") // It ties what is sent to what is handled.
public final class Link<M> {
    private final String name;
    private final Address sender;
    private final Address receiver;
    final Channel channel;
    final int index;
    /** The receiver's index, and this link's place among the receiver's links and among the sender's. */
    final int to;

    final int inlet;
    final int outlet;

    Link(String name, Address sender, Address receiver, Channel channel, int index) {
        this.name = name;
        this.sender = sender;
        this.receiver = receiver;
        this.channel = channel;
        this.index = index;
        to = receiver.index;
        inlet = receiver.inlets;
        outlet = sender.outlets;
    }

    /** Unique among the links from this sender to this receiver. */
    public String name() {
        return name;
    }

    /** The only participant that may send on it. */
    public Address sender() {
        return sender;
    }

    /** The participant that must listen or react to it. */
    public Address receiver() {
        return receiver;
    }

    @Override
    public String toString() {
        return name + " (" + sender + " to " + receiver + ")";
    }
}
