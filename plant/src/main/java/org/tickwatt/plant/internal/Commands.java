package org.tickwatt.plant.internal;

import org.tickwatt.actors.Context;
import org.tickwatt.actors.Link;
import org.tickwatt.market.protocol.Dispatch;
import org.tickwatt.plant.Command;

/** A member's orders: its aggregator's newest command, until that times out. It trades nothing itself. */
public final class Commands implements RequestSource {
    private final Link<Command> link;
    private final long timeoutMicros;
    private double mw;
    private long sentMicros = -1;
    private long heardMicros;

    public Commands(Link<Command> link, PlantSpec plant) {
        this.link = link;
        timeoutMicros = plant.signalTimeoutMicros();
    }

    @Override
    public void onStart(Context context, Served plant) {
        plant.hear(context, link, (c, command) -> {
            if (c.sentMicros() >= sentMicros) {
                mw = command.mw();
                sentMicros = c.sentMicros();
                heardMicros = c.nowMicros();
            }
        });
    }

    @Override
    public void endStep(long nowMicros) {
        if (nowMicros - heardMicros >= timeoutMicros) {
            mw = 0;
        }
    }

    @Override
    public double orderedMw() {
        return mw;
    }

    @Override
    public double purchaseMw() {
        return 0;
    }

    @Override
    public double outflowMw() {
        return 0;
    }

    @Override
    public Dispatch signal() {
        return Dispatch.NONE;
    }
}
