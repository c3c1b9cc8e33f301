package org.tickwatt.plant.internal;

import org.tickwatt.actors.Context;
import org.tickwatt.actors.Link;
import org.tickwatt.market.internal.LocalDroop;
import org.tickwatt.market.protocol.Dispatch;
import org.tickwatt.market.protocol.Frequency;

/** A plant's own measurement of the frequency, and the calls of local droop that follow from it. */
public final class FrequencyRelay {
    private final Link<Frequency> link;
    private final LocalDroop droop;
    private double errorHz;
    private long sentMicros = -1;
    private long heardMicros;

    public FrequencyRelay(Link<Frequency> link, LocalDroop droop) {
        this.link = link;
        this.droop = droop;
    }

    /** A value older than the one held is ignored. */
    void listen(Context context, RequestSource.Served plant, Runnable changed) {
        plant.hear(context, link, (c, frequency) -> {
            if (c.sentMicros() >= sentMicros) {
                errorHz = frequency.errorHz();
                sentMicros = c.sentMicros();
                heardMicros = c.nowMicros();
                changed.run();
            }
        });
    }

    /** Stops responding if nothing has come since then. */
    void expire(long silentSinceMicros) {
        if (heardMicros <= silentSinceMicros) {
            errorHz = 0;
        }
    }

    Dispatch addTo(Dispatch signal) {
        return droop.at(errorHz, signal);
    }
}
