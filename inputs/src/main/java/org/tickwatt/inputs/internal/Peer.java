package org.tickwatt.inputs.internal;

/** Something outside Java that answers each line with one line. */
public interface Peer extends AutoCloseable {
    /** Sends a line, and returns the answer. Calls must not overlap. */
    String ask(String line);

    /** An error to throw, which names the peer and then says {@code what}. */
    IllegalStateException failure(String what);

    /** Ends the peer. Another thread may be waiting in {@link #ask}. */
    @Override
    void close();
}
