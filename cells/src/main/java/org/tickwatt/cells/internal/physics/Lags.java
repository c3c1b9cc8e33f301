package org.tickwatt.cells.internal.physics;

import java.util.ArrayList;
import java.util.List;

/**
 * The surface as the mean plus first-order lags: the sphere's own modes, merged in groups. That is exact in time for an
 * even diffusivity. An uneven one is taken half-way between the first particle's mean and its surface.
 */
final class Lags extends Particles {
    /**
     * @param rates of each lag's decay, in units of D/r²
     * @param inputs how fast filling drives each lag
     * @param instant the offset of the modes that are too quick to follow, in units of r²/D
     */
    @SuppressWarnings("ArrayRecordComponent") // Read in the innermost loop, and never changed.
    record Modes(double[] rates, double[] inputs, double instant) {
        private static final int MAX_MODE = 3000;

        /**
         * @param growth the ratio between the last modes of one group and of the one before
         * @param quickest the rate, in units of D/r², from which modes count as instant
         */
        static Modes merged(double growth, double quickest) {
            List<Double> rates = new ArrayList<>();
            List<Double> inputs = new ArrayList<>();
            double left = 1.0 / 15;
            int mode = 1;
            for (double last = 1; mode == 1 || (mode < MAX_MODE && square(mode) < quickest); last *= growth) {
                double gain = 0;
                double delay = 0;
                do {
                    double rate = square(mode++);
                    gain += 2 / (3 * rate);
                    delay += 2 / (3 * rate * rate);
                } while (mode <= last);
                rates.add(gain / delay);
                inputs.add(gain * gain / delay);
                left -= gain;
                last = Math.max(last, mode - 1);
            }
            return new Modes(
                    rates.stream().mapToDouble(x -> x).toArray(),
                    inputs.stream().mapToDouble(x -> x).toArray(),
                    left);
        }

        /** Of the nth positive root of tan λ = λ. */
        private static double square(int n) {
            double root = (n + 0.5) * Math.PI;
            for (int i = 0; i < 12; i++) {
                root = n * Math.PI + StrictMath.atan(root);
            }
            return root * root;
        }
    }

    private final Material material;
    private final Modes modes;
    private final int lags;
    /** For each particle its lags, and then its mean. */
    private final double[] state;

    private final double[] kept;
    private final double[] keptMean;
    private final double[] driven;
    private double seconds;

    Lags(Material material, Modes modes, int count, double stoichiometry) {
        super(count);
        this.material = material;
        this.modes = modes;
        lags = modes.rates().length;
        state = new double[count * (lags + 1)];
        kept = new double[lags];
        keptMean = new double[lags];
        driven = new double[lags];
        shift(stoichiometry);
    }

    @Override
    void prepare(double seconds, double speed) {
        this.seconds = seconds;
        double perSecond = speed * (material.evenDiffusivity ? material.usualPerSecond : material.perSecond(midway()));
        double span = seconds * perSecond;
        double[] rates = modes.rates();
        double[] inputs = modes.inputs();
        double instant = modes.instant() / perSecond;
        double end = seconds + instant;
        double mean = 0.5 * seconds + instant;
        double firstEnd = state[lags];
        double firstMean = firstEnd;
        for (int m = 0; m < lags; m++) {
            Decay decay = Decay.of(span * rates[m]);
            double input = seconds * inputs[m];
            kept[m] = decay.kept();
            keptMean[m] = decay.mean();
            driven[m] = input * decay.mean();
            end += input * decay.mean();
            mean += input * decay.meanInput();
            firstEnd += state[m] * decay.kept();
            firstMean += state[m] * decay.mean();
        }
        set(0, firstEnd, end, firstMean, mean);
        for (int k = 1; k < freeEnd.length; k++) {
            int at = k * (lags + 1);
            double atEnd = state[at + lags];
            double onAverage = atEnd;
            for (int m = 0; m < lags; m++) {
                atEnd += state[at + m] * kept[m];
                onAverage += state[at + m] * keptMean[m];
            }
            set(k, atEnd, end, onAverage, mean);
        }
    }

    private void set(int particle, double atEnd, double endGain, double onAverage, double meanGain) {
        freeEnd[particle] = atEnd;
        gainEnd[particle] = endGain;
        freeMean[particle] = onAverage;
        gainMean[particle] = meanGain;
    }

    private double midway() {
        double x = state[lags];
        for (int m = 0; m < lags; m++) {
            x += 0.5 * state[m];
        }
        return x;
    }

    @Override
    void commit(int particle, double rate) {
        int at = particle * (lags + 1);
        for (int m = 0; m < lags; m++) {
            state[at + m] = Flush.toZero(state[at + m] * kept[m] + driven[m] * rate);
        }
        state[at + lags] += seconds * rate;
    }

    @Override
    void shift(double change) {
        for (int at = lags; at < state.length; at += lags + 1) {
            state[at] += change;
        }
    }

    @Override
    double mean(int particle) {
        return state[particle * (lags + 1) + lags];
    }

    @Override
    Particles copy() {
        Lags copy = new Lags(material, modes, freeEnd.length, 0);
        System.arraycopy(state, 0, copy.state, 0, state.length);
        return copy;
    }
}
