package org.tickwatt.plant.internal;

import org.tickwatt.actors.internal.Tape;
import org.tickwatt.market.Reading;

/** A meter's readings as one array of numbers. */
final class ReadingTape implements Tape {
    private final double[] mw;

    ReadingTape(int length) {
        mw = new double[2 * length];
    }

    @Override
    public void put(int index, Object message) {
        Reading reading = (Reading) message;
        mw[2 * index] = reading.meteredMw();
        mw[2 * index + 1] = reading.basePointMw();
    }

    @Override
    public Object get(int index) {
        return new Reading(mw[2 * index], mw[2 * index + 1]);
    }
}
