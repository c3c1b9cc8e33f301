package org.tickwatt.actors;

import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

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
    /** The indices of the participants at the ends of this hop, and its place among the links of each. */
    final int from;

    final int to;
    final int inlet;
    final int outlet;

    /** A link through relays is a chain of hops, which share its names. Users hold the last. */
    Link<?> firstHop = this;

    @Nullable
    Link<?> nextHop;

    /** The link that this is a view of, or itself. */
    final Link<?> wire;
    /** From what is sent to what travels, and from that to what is handled. */
    final UnaryOperator<Object> toWire;

    final UnaryOperator<Object> fromWire;

    Link(String name, Address sender, Address receiver, Address start, Address end, Channel channel, int index) {
        this.name = name;
        this.sender = sender;
        this.receiver = receiver;
        this.channel = channel;
        this.index = index;
        from = start.index;
        to = end.index;
        inlet = end.inlets;
        outlet = start.outlets;
        wire = this;
        toWire = UnaryOperator.identity();
        fromWire = UnaryOperator.identity();
    }

    private Link(Link<?> viewed, UnaryOperator<Object> toWire, UnaryOperator<Object> fromWire) {
        name = viewed.name;
        sender = viewed.sender;
        receiver = viewed.receiver;
        channel = viewed.channel;
        index = viewed.index;
        from = viewed.from;
        to = viewed.to;
        inlet = viewed.inlet;
        outlet = viewed.outlet;
        wire = viewed.wire;
        this.toWire = toWire;
        this.fromWire = fromWire;
    }

    /** The same link for a receiver that wants its messages in another form. It handles this one in its place. */
    @SuppressWarnings("unchecked") // Only an M arrives on this link.
    public <N> Link<N> receivedAs(Function<? super M, ? extends N> view) {
        return new Link<>(this, refusal("send on"), message -> view.apply((M) fromWire.apply(message)));
    }

    /** The same link for a sender that has its messages in another form. */
    @SuppressWarnings("unchecked") // Only an N can be sent on the view.
    public <N> Link<N> sentAs(Function<? super N, ? extends M> view) {
        return new Link<>(this, message -> toWire.apply(view.apply((N) message)), refusal("receive on"));
    }

    @SuppressWarnings("ReferenceEquality") // Links are never copied.
    boolean isView() {
        return wire != this;
    }

    private UnaryOperator<Object> refusal(String act) {
        return message -> {
            throw new IllegalStateException("it cannot " + act + " a view that was made for the other end of " + this);
        };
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
