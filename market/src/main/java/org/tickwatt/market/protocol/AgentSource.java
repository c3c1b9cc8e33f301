package org.tickwatt.market.protocol;

import org.tickwatt.actors.Participant;

/** A configured participant of one's own. It is immutable, and may be opened for any number of runs. */
@FunctionalInterface
public interface AgentSource {
    /** Makes the participant of one run: an {@link Agent}, or any other that handles the member's links. */
    Participant open(Member member);
}
