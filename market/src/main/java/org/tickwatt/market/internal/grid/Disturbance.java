package org.tickwatt.market.internal.grid;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.tickwatt.actors.Time;
import org.tickwatt.market.internal.Span;
import org.tickwatt.market.internal.sources.Noise;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** What throws an area out of balance: the noise of its load, and trips. */
public record Disturbance(double noiseMw, double noiseSeconds, List<Trip> trips) {
    public static final List<String> KEYS = List.of("load-noise-mw", "load-noise-time", "trips");
    public static final double USUAL_NOISE_MW = 4;

    /** A loss of generation; below zero, of load. */
    record Trip(Span span, double mw) {}

    public static Disturbance read(Settings area, double defaultNoiseMw) {
        return new Disturbance(
                area.number("load-noise-mw", defaultNoiseMw, Range.between(0, 1e7)),
                Machines.seconds(area, "load-noise-time", 120),
                area.sections("trips").stream()
                        .map(trip -> new Trip(Span.read(trip), trip.number("mw", Range.between(-1e7, 1e7))))
                        .toList());
    }

    /** Each call adds the next step's mean to a load. */
    public DoubleUnaryOperator open(RandomGenerator random, long stepMicros) {
        return new DoubleUnaryOperator() {
            private final Noise noise = new Noise(random, noiseSeconds / ((double) stepMicros / Time.SECOND));
            private long endMicros;

            @Override
            public double applyAsDouble(double loadMw) {
                endMicros += stepMicros;
                return loadMw + noiseMw * noise.next() + trippedMw(endMicros - stepMicros, endMicros);
            }
        };
    }

    private double trippedMw(long fromMicros, long untilMicros) {
        double mw = 0;
        for (Trip trip : trips) {
            long overlap = Math.min(untilMicros, trip.span().untilMicros())
                    - Math.max(fromMicros, trip.span().fromMicros());
            mw += trip.mw() * (double) Math.max(0, overlap) / (double) (untilMicros - fromMicros);
        }
        return mw;
    }
}
