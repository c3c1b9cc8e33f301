package org.tickwatt.cells.internal.physics;

/** For an even diffusivity: the surface as the mean plus a few first-order lags, which is exact in time. */
final class Lags extends Particles {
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
        double perSecond = speed * material.usualPerSecond;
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

    @Override
    void commit(int particle, double rate) {
        int at = particle * (lags + 1);
        for (int m = 0; m < lags; m++) {
            state[at + m] = Decay.flushToZero(state[at + m] * kept[m] + driven[m] * rate);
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
