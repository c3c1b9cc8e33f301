package org.tickwatt.market.protocol;

import java.util.List;

/** Sits at the sender's end of one link, and sees its messages in order. Calls never overlap, so it may keep state. */
@FunctionalInterface
public interface Tap extends AutoCloseable {
    /** What travels on in the message's place: nothing drops it, and more than one repeats it. An exception ends the run. */
    List<Packet> pass(Packet packet);

    /** Called once, however the run ends. */
    @Override
    default void close() {}
}
