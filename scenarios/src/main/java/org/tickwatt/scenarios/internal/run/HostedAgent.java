package org.tickwatt.scenarios.internal.run;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tickwatt.actors.Context;
import org.tickwatt.actors.Participant;
import org.tickwatt.market.protocol.AgentSource;
import org.tickwatt.market.protocol.Member;

/** Makes a user's agent as the run starts, so that a failure then is told as any other: with its name and the time. */
final class HostedAgent implements Participant {
    private final AgentSource source;
    private final Member member;
    private volatile @Nullable Participant agent;

    HostedAgent(AgentSource source, Member member) {
        this.source = source;
        this.member = member;
    }

    @Override
    public void onStart(Context context) {
        Participant opened = Objects.requireNonNull(source.open(member), "the agent's source gave no participant");
        agent = opened;
        opened.onStart(context);
    }

    @Override
    public void onWake(Context context) {
        Objects.requireNonNull(agent).onWake(context);
    }

    @Override
    public void close() {
        Participant opened = agent;
        if (opened != null) {
            opened.close();
        }
    }
}
