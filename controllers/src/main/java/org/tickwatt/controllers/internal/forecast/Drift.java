package org.tickwatt.controllers.internal.forecast;

import java.util.ArrayList;
import java.util.List;
import org.tickwatt.actors.Time;

/** How far the energy of one reserve's calls has strayed from what their mean would move, for each MW of award. */
final class Drift {
    /** Every slot is a whole number of these. */
    static final long INTERVAL_MICROS = 5 * Time.MINUTE;

    /** A span is measured if the history holds so many of it. A longer one is taken as a random walk from there. */
    private static final int LEAST_SPANS = 4;

    /** The energy beyond the mean's, in hours of full power, before each interval. */
    private final double[] excessHours;

    private final int intervals;

    /** By a span's intervals, as far as they have been asked for. It never falls, since a limit holds all along the way. */
    private final List<Double> variances = new ArrayList<>(List.of(0.0));

    /** From the mean call in each interval of the history. */
    Drift(double[] calls) {
        intervals = calls.length;
        double sum = 0;
        for (double call : calls) {
            sum += call;
        }
        excessHours = new double[intervals + 1];
        for (int i = 0; i < intervals; i++) {
            excessHours[i + 1] = excessHours[i] + (calls[i] - sum / intervals) * INTERVAL_MICROS / Time.HOUR;
        }
    }

    /** The standard deviation after so long, in hours of full power. It includes the error of the mean itself. */
    double deviationHours(long spanMicros) {
        int span = (int) ((spanMicros + INTERVAL_MICROS - 1) / INTERVAL_MICROS);
        int measured = Math.max(1, Math.min(span, intervals / LEAST_SPANS));
        while (variances.size() <= measured) {
            variances.add(Math.max(variances.get(variances.size() - 1), variance(variances.size())));
        }
        double deviation = Math.sqrt(variances.get(measured) * span / measured * (1 + (double) span / intervals));
        // A steady call has none, whatever rounding has left.
        return deviation < 1e-9 ? 0 : deviation;
    }

    private double variance(int span) {
        double squares = 0;
        for (int from = 0; from + span <= intervals; from++) {
            double strayed = excessHours[from + span] - excessHours[from];
            squares += strayed * strayed;
        }
        // The mean was fitted to these very spans, which hides a share of their spread.
        return squares / (intervals - span + 1) / (1 - (double) span / intervals);
    }
}
