package org.tickwatt.scenarios.internal.model;

import java.util.Optional;
import org.tickwatt.market.protocol.AgentSource;

/** One of {@code agents}. Without a source, an extension is to join under its name. */
public record AgentSpec(MemberSpec member, Optional<AgentSource> source) {}
