package org.tickwatt.market.internal;

import java.util.Optional;
import org.tickwatt.actors.Context;
import org.tickwatt.actors.Link;
import org.tickwatt.market.Reading;

/** The power of one plant beyond its base point, as the grid feels it. Its links are physics, and so are never impaired. */
public final class Infeed {
    final int area;
    private final Link<Reading> means;
    private final Optional<Link<Double>> changes;
    private final Link<Registry> registry;

    private double meanMw;
    private long meanMicros;
    private boolean retired;
    private boolean tellsChanges;
    private double heldMw;
    private long heldSinceMicros;
    private double mwMicros;

    /**
     * @param means of the step that has just ended. One for a whole step of the ISO stands for the next one too.
     * @param changes of a power that holds from then on. Once there is one, the means only show that the plant is still there.
     */
    public Infeed(int area, Link<Reading> means, Optional<Link<Double>> changes, Link<Registry> registry) {
        this.area = area;
        this.means = means;
        this.changes = changes;
        this.registry = registry;
    }

    void listen(Context context) {
        context.collect(means, (reading, micros) -> {
            if (micros >= meanMicros) {
                meanMicros = micros;
                meanMw = reading.meteredMw() - reading.basePointMw();
            }
        });
        changes.ifPresent(link -> context.listen(link, (c, mw) -> {
            integrateTo(c.nowMicros());
            heldMw = mw;
            tellsChanges = true;
        }));
        context.listen(registry, (c, end) -> retired = true);
    }

    private void integrateTo(long micros) {
        mwMicros += heldMw * (double) (micros - heldSinceMicros);
        heldSinceMicros = micros;
    }

    /** The mean charge over the grid's step that ends now. A reading that is due now may still come in a later phase, but a plant that has missed one has left, and gives nothing. */
    double endStep(long nowMicros, long stepMicros, long isoStepMicros) {
        double mw = meanMw;
        if (tellsChanges) {
            integrateTo(nowMicros);
            mw = mwMicros / (double) stepMicros;
            mwMicros = 0;
        }
        return retired || nowMicros - meanMicros > isoStepMicros ? 0 : mw;
    }
}
