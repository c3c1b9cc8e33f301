package org.tickwatt.market.protocol;

import org.tickwatt.settings.Settings;

/** A type of agent, found by {@link java.util.ServiceLoader}. */
public interface AgentProvider {
    /** The name that selects it: {@code agents.NAME.type}. */
    String type();

    /** Validates its own keys beside that one. Starts nothing. */
    AgentSource configure(Settings settings);
}
