package org.tickwatt.plant.internal;

import java.util.List;
import org.tickwatt.actors.Context;
import org.tickwatt.actors.Link;
import org.tickwatt.actors.Phase;
import org.tickwatt.actors.internal.Series;
import org.tickwatt.market.Reading;

/** Tells the grid a plant's mean power beyond its base point, at each of the grid's steps. */
public final class GridFeed {
    private final Link<Reading> link;
    private final long stepMicros;
    private double untoldMwMicros;
    private long toldMicros;

    public GridFeed(Link<Reading> link, long stepMicros) {
        this.link = link;
        this.stepMicros = stepMicros;
    }

    void start(Context context, RequestSource.Served plant) {
        Series<Context> steps = new Series<>(
                stepMicros,
                Integer.MAX_VALUE,
                List.of(link),
                c -> {
                    plant.catchUp(c);
                    return endStep(c);
                },
                ReadingTape::new,
                c -> start(c, plant));
        context.wakeAt(context.nowMicros() + stepMicros, Phase.MEASURE, steps);
    }

    void add(double mw, long micros) {
        untoldMwMicros += mw * (double) micros;
    }

    private Reading endStep(Context context) {
        Reading mean = new Reading(untoldMwMicros / (double) stepMicros, 0);
        untoldMwMicros = 0;
        toldMicros = context.nowMicros();
        return mean;
    }

    /** For a plant that stops now, which may be before its last step is told. */
    void finish(Context context) {
        if (toldMicros < context.nowMicros()) {
            context.send(link, endStep(context));
        }
    }
}
