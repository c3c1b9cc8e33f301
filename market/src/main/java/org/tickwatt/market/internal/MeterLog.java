package org.tickwatt.market.internal;

import java.util.Arrays;
import org.tickwatt.market.Reading;
import org.tickwatt.market.SignalHour;

/** One resource's readings for the hours not yet settled, filed by the time they were measured. */
final class MeterLog {
    /** NaN where no reading has come. */
    private final double[] responseMw;

    private final double[] basePointMw;
    private long firstOpenStep;
    private double heldResponseMw;
    private double heldBasePointMw;

    MeterLog(int openHours) {
        responseMw = new double[openHours * SignalHour.STEPS];
        basePointMw = new double[responseMw.length];
        Arrays.fill(responseMw, Double.NaN);
    }

    void file(Reading reading, long measuredMicros) {
        long step = measuredMicros / SignalHour.STEP_MICROS - 1;
        if (step >= firstOpenStep) {
            int slot = ((int) step) % responseMw.length;
            responseMw[slot] = reading.meteredMw() - reading.basePointMw();
            basePointMw[slot] = reading.basePointMw();
        }
    }

    /** Closes the oldest hour, holding the last reading over missing ones. Returns the mean base point. */
    double close(double[] response) {
        int from = (int) (firstOpenStep % responseMw.length);
        double sum = 0;
        for (int step = 0; step < SignalHour.STEPS; step++) {
            if (!Double.isNaN(responseMw[from + step])) {
                heldResponseMw = responseMw[from + step];
                heldBasePointMw = basePointMw[from + step];
            }
            response[step] = heldResponseMw;
            sum += heldBasePointMw;
        }
        Arrays.fill(responseMw, from, from + SignalHour.STEPS, Double.NaN);
        firstOpenStep += SignalHour.STEPS;
        return sum / SignalHour.STEPS;
    }
}
