package org.tickwatt.market.internal;

import java.util.OptionalDouble;
import org.tickwatt.market.SignalTrace;

/**
 * Scores an interval's response against the request, after public accounts of PJM's rules. Both are in awards.
 *
 * @param precisionOnly the rule of 2025, without correlation and delay
 * @param allowanceSteps how many steps late the response may be read
 * @param window the samples in one correlation
 * @param maxShift the samples by which the response may lag before its delay score is zero
 * @param flatRequest the standard deviation below which slopes stand in for the correlation
 * @param belowZero whether the rule of 2025 may give a negative score
 */
public record Scorer(
        boolean precisionOnly,
        int allowanceSteps,
        int stepsPerSample,
        int window,
        int maxShift,
        double flatRequest,
        boolean belowZero) {
    private static final double FLAT_RESPONSE = 1e-6;

    public record Parts(double correlation, double delay, double precision) {
        double mean() {
            return (correlation + delay + precision) / 3;
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Scratch data for one score.
    public record Samples(double[] request, double[] response) {}

    public static Scorer standard(boolean precisionOnly, int allowanceSteps) {
        return new Scorer(precisionOnly, allowanceSteps, 5, 30, 30, 0.01, false);
    }

    /** Empty if nothing was requested. */
    public OptionalDouble score(SignalTrace request, double[] response) {
        if (request.min() == 0 && request.max() == 0) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(score(sample(request, response)));
    }

    public double score(Samples samples) {
        if (!precisionOnly) {
            return parts(samples).mean();
        }
        double score = 1 - meanError(samples) / (0.5 * meanSize(samples.request()) + 0.5);
        return belowZero ? score : Math.max(0, score);
    }

    /** Shifts the response by the best part of the allowance, and thins both. */
    Samples sample(SignalTrace request, double[] response) {
        int shift = 0;
        double least = Double.POSITIVE_INFINITY;
        // Rounding must not pick a later shift over a perfect match.
        for (int trial = 0; trial <= Math.min(allowanceSteps, request.steps() / 2) && least > 1e-12; trial++) {
            double sum = 0;
            double hopeless = least * request.steps();
            for (int step = 0; step < request.steps() - trial && sum <= hopeless; step++) {
                sum += Math.abs(response[step + trial] - request.get(step));
            }
            if (sum / (request.steps() - trial) < least) {
                least = sum / (request.steps() - trial);
                shift = trial;
            }
        }
        int count = (request.steps() - shift + stepsPerSample - 1) / stepsPerSample;
        Samples samples = new Samples(new double[count], new double[count]);
        for (int i = 0; i < count; i++) {
            samples.request()[i] = request.get(i * stepsPerSample);
            samples.response()[i] = response[i * stepsPerSample + shift];
        }
        return samples;
    }

    Parts parts(Samples samples) {
        // An interval no longer than the window would leave no room to find a delay.
        int length = window < samples.request().length ? window : Math.max(1, samples.request().length / 2);
        Windows request = new Windows(samples.request(), length);
        Windows response = new Windows(samples.response(), length);
        int starts = samples.request().length - length + 1;
        Correlations paired = new Correlations(request, response, maxShift);
        double correlations = 0;
        double delays = 0;
        for (int start = 0; start < starts; start++) {
            boolean flat = request.deviation(start) < flatRequest;
            double bestCorrelation = 0;
            double bestDelay = 0;
            for (int shift = 0; shift <= maxShift && start + shift < starts; shift++) {
                double delay = 1 - (double) shift / maxShift;
                if (1 + delay <= bestCorrelation + bestDelay) {
                    break;
                }
                if (flat || response.deviation(start + shift) >= FLAT_RESPONSE) {
                    double correlation = Math.max(
                            0,
                            flat
                                    ? 1 - Math.abs(request.slope(start) - response.slope(start + shift))
                                    : paired.at(start, shift));
                    if (correlation + delay > bestCorrelation + bestDelay) {
                        bestCorrelation = correlation;
                        bestDelay = delay;
                    }
                }
            }
            correlations += bestCorrelation;
            delays += bestDelay;
        }
        double error = meanError(samples);
        double precision = error == 0 ? 1 : Math.max(0, 1 - error / meanSize(samples.request()));
        return new Parts(correlations / starts, delays / starts, precision);
    }

    private static double meanError(Samples samples) {
        double sum = 0;
        for (int i = 0; i < samples.request().length; i++) {
            sum += Math.abs(samples.response()[i] - samples.request()[i]);
        }
        return sum / samples.request().length;
    }

    private static double meanSize(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += Math.abs(value);
        }
        return sum / values.length;
    }

    /** The statistics of every window of a series, from running sums. */
    private static final class Windows {
        private final double[] values;
        private final int length;
        private final double[] means;
        private final double[] deviations;

        Windows(double[] values, int length) {
            this.values = values;
            this.length = length;
            means = new double[values.length - length + 1];
            deviations = new double[means.length];
            double sum = 0;
            double squares = 0;
            for (int i = 0; i < values.length; i++) {
                sum += values[i];
                squares += values[i] * values[i];
                int start = i - length + 1;
                if (start >= 0) {
                    means[start] = sum;
                    deviations[start] = squares;
                    sum -= values[start];
                    squares -= values[start] * values[start];
                }
            }
            sumsToMoments();
        }

        /** A loop of its own, so that its divisions and roots are vectorised. */
        private void sumsToMoments() {
            double count = length;
            for (int start = 0; start < means.length; start++) {
                double mean = means[start] / count;
                means[start] = mean;
                deviations[start] = Math.sqrt(Math.max(0, deviations[start] / count - mean * mean));
            }
        }

        double deviation(int start) {
            return deviations[start];
        }

        /** The least-squares slope, per window. */
        double slope(int start) {
            double moment = 0;
            for (int i = 0; i < length; i++) {
                moment += (i - (length - 1) / 2.0) * values[start + i];
            }
            return length == 1 ? 0 : 12 * moment / (length * length - 1.0);
        }
    }

    /**
     * Of the request's windows with the response's. Four windows are summed side by side, since one sum must wait for each
     * of its terms. A sliding sum would be quicker still, but would change the scores' last bits.
     */
    private static final class Correlations {
        private static final int LANES = 4;

        private final Windows request;
        private final Windows response;
        /** For each shift: the sums of products of four windows, and the start after the last of them. */
        private final double[] sums;

        private final int[] summedUntil;

        Correlations(Windows request, Windows response, int maxShift) {
            this.request = request;
            this.response = response;
            summedUntil = new int[Math.min(maxShift + 1, request.means.length)];
            sums = new double[LANES * summedUntil.length];
        }

        /** The starts must not fall from call to call. */
        double at(int start, int shift) {
            if (start >= summedUntil[shift]) {
                sumFrom(start, shift);
            }
            double sum = sums[LANES * (shift + 1) + start - summedUntil[shift]];
            double covariance = sum / request.length - request.means[start] * response.means[start + shift];
            return Math.min(1, covariance / (request.deviation(start) * response.deviation(start + shift)));
        }

        private void sumFrom(int start, int shift) {
            double first = product(start, shift);
            double second = product(start + 1, shift);
            double third = product(start + 2, shift);
            double a = 0;
            double b = 0;
            double c = 0;
            double d = 0;
            for (int i = 0; i < request.length; i++) {
                double fourth = product(start + 3 + i, shift);
                a += first;
                b += second;
                c += third;
                d += fourth;
                first = second;
                second = third;
                third = fourth;
            }
            sums[LANES * shift] = a;
            sums[LANES * shift + 1] = b;
            sums[LANES * shift + 2] = c;
            sums[LANES * shift + 3] = d;
            summedUntil[shift] = start + LANES;
        }

        private double product(int index, int shift) {
            return index + shift < response.values.length ? request.values[index] * response.values[index + shift] : 0;
        }
    }
}
