package org.tickwatt.cells.internal.physics;

import org.tickwatt.cells.internal.tables.Lookup;

/** The electrolyte as one number: the current whose steady profile it has, which lags behind the true current. */
final class SaltLag extends Electrolyte {
    /** The effects of the steady profiles, by their current, to beyond where either collector is dry. */
    record Steady(Lookup effects, double perSecond) {
        private static final int POINTS = 256;
        private static final int SETTLING_STEPS = 6;

        /** @param mostAmps how far the table need reach if the electrolyte never runs dry */
        static Steady of(Sandwich sandwich, double mostAmps) {
            double reach = Math.min(mostAmps, 3 / sandwich.depletionPerAmp);
            double[][] points = new double[2 * POINTS + 1][];
            for (int sign = -1; sign <= 1; sign += 2) {
                Slices slices = new Slices(sandwich);
                for (int i = 0; i <= POINTS; i++) {
                    for (int step = 0; step < SETTLING_STEPS; step++) {
                        slices.attempt(sign * i * reach / POINTS, 10 / sandwich.perSecond, 1);
                        slices.commit();
                    }
                    Effect e = slices.now;
                    points[POINTS + sign * i] =
                            new double[] {e.logRatio, e.ohms, e.negativeDrag, e.positiveDrag, e.leanest};
                }
            }
            return new Steady(new Lookup(-reach, reach, points), sandwich.perSecond);
        }
    }

    private final Steady steady;
    private double lagged;
    private double attempted;

    SaltLag(Steady steady) {
        this.steady = steady;
        look(0, now);
    }

    @Override
    void attempt(double amps, double seconds, double speed) {
        double span = seconds * steady.perSecond();
        Decay decay = Decay.of(span * speed);
        attempted = Decay.flushToZero(lagged * decay.kept() + amps * span * decay.mean());
        look(attempted, end);
        mean.between(now, end, decay.implicitness());
    }

    private void look(double amps, Effect effect) {
        Lookup table = steady.effects();
        double place = table.place(amps);
        effect.logRatio = table.value(place, 0);
        effect.ohms = table.value(place, 1);
        effect.negativeDrag = table.value(place, 2);
        effect.positiveDrag = table.value(place, 3);
        effect.leanest = table.value(place, 4);
    }

    @Override
    void commit() {
        lagged = attempted;
        now.set(end);
    }

    @Override
    Electrolyte copy() {
        SaltLag copy = new SaltLag(steady);
        copy.lagged = lagged;
        copy.now.set(now);
        return copy;
    }
}
