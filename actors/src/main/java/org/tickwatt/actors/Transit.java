package org.tickwatt.actors;

import java.util.OptionalLong;

/**
 * The fate of one message, recorded if {@link Simulation#trace} asks for it.
 *
 * @param deliveredMicros empty if the message was lost
 */
public record Transit(Link<?> link, long sentMicros, OptionalLong deliveredMicros) {}
