package org.tickwatt.market.internal.grid;

import java.util.List;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.tickwatt.market.AreaState;

/**
 * The swing equations of areas that are joined by ties. They are linear and the load is constant over a step, so each step is
 * exact: one product with the matrix exponential.
 */
public final class Swing implements Dynamics {
    /** Between two areas, by their indices. */
    public record Tie(int from, int to, double mwPerRad) {}

    /** How far the fastest mode may turn between two looks for the extremes, in radians. */
    private static final double TURN_PER_LOOK = 0.1;

    private static final int MAX_LOOKS = 2000;

    private final List<Tie> ties;
    /** Where each area's frequency stands in the state. Its valve and any steam follow it. */
    private final int[] frequency;

    private final int firstFlow;
    /** Each area's surplus ends the state, so that the exponential takes it in. */
    private final int firstSurplus;

    private final double[][] rates;
    private final double[][] overStep;
    private final double[][] overLook;
    private final int looks;
    private final double lookSeconds;
    private double[] state;

    public Swing(List<Machines> areas, List<Tie> ties, double stepSeconds) {
        this.ties = ties;
        frequency = new int[areas.size()];
        int size = 0;
        for (int area = 0; area < areas.size(); area++) {
            frequency[area] = size;
            size += areas.get(area).turbineSeconds() > 0 ? 3 : 2;
        }
        firstFlow = size;
        firstSurplus = firstFlow + ties.size();
        state = new double[firstSurplus + areas.size()];
        rates = new double[state.length][state.length];
        for (int area = 0; area < areas.size(); area++) {
            writeRates(area, areas.get(area));
        }
        RealMatrix matrix = MatrixUtils.createRealMatrix(rates);
        // The root of a high power's norm bounds the largest eigenvalue closely.
        double fastestPerS = StrictMath.pow(matrix.power(32).getNorm1(), 1.0 / 32);
        looks = (int) Math.min(MAX_LOOKS, Math.ceil(fastestPerS * stepSeconds / TURN_PER_LOOK));
        lookSeconds = stepSeconds / looks;
        overStep = exponential(matrix, stepSeconds);
        overLook = exponential(matrix, lookSeconds);
    }

    private void writeRates(int area, Machines machines) {
        double mwPerHz = machines.systemMw() / machines.nominalHz();
        double mass = 2 * machines.inertiaSeconds() * mwPerHz;
        int f = frequency[area];
        int valve = f + 1;
        int steam = machines.turbineSeconds() > 0 ? f + 2 : valve;
        rates[f][f] = -machines.dampingPerUnit() * mwPerHz / mass;
        rates[f][steam] = 1 / mass;
        rates[f][firstSurplus + area] = 1 / mass;
        rates[valve][f] = -mwPerHz / machines.droop() / machines.governorSeconds();
        rates[valve][valve] = -1 / machines.governorSeconds();
        if (steam != valve) {
            rates[steam][valve] = 1 / machines.turbineSeconds();
            rates[steam][steam] = -1 / machines.turbineSeconds();
        }
        for (int tie = 0; tie < ties.size(); tie++) {
            int outwards = outwards(tie, area);
            rates[f][firstFlow + tie] = -outwards / mass;
            rates[firstFlow + tie][f] = outwards * 2 * Math.PI * ties.get(tie).mwPerRad();
        }
    }

    /** 1 if the tie's flow leaves the area, −1 if it enters, and else 0. */
    private int outwards(int tie, int area) {
        return ties.get(tie).from() == area ? 1 : ties.get(tie).to() == area ? -1 : 0;
    }

    /** By scaling and squaring. */
    private static double[][] exponential(RealMatrix rates, double seconds) {
        int parts = 1 << 20;
        RealMatrix small = rates.scalarMultiply(seconds / parts);
        return MatrixUtils.createRealIdentityMatrix(rates.getRowDimension())
                .add(small)
                .add(small.multiply(small).scalarMultiply(0.5))
                .power(parts)
                .getData();
    }

    @Override
    public List<AreaState> step(double[] loadMw, List<FrequencyLog> logs) {
        for (int area = 0; area < frequency.length; area++) {
            state[firstSurplus + area] = -loadMw[area];
        }
        double[] end = advanced(overStep, state);
        for (int look = 1; look <= looks; look++) {
            double[] next = look == looks ? end : advanced(overLook, state);
            for (int area = 0; area < frequency.length; area++) {
                trace(frequency[area], state, next, logs.get(area));
            }
            state = next;
        }
        AreaState[] areas = new AreaState[frequency.length];
        for (int area = 0; area < areas.length; area++) {
            double exportsMw = 0;
            for (int tie = 0; tie < ties.size(); tie++) {
                exportsMw += outwards(tie, area) * state[firstFlow + tie];
            }
            areas[area] = new AreaState(state[frequency[area]], exportsMw);
        }
        return List.of(areas);
    }

    private double[] advanced(double[][] transition, double[] from) {
        double[] to = from.clone();
        for (int row = 0; row < firstSurplus; row++) {
            to[row] = dot(transition[row], from);
        }
        return to;
    }

    private void trace(int f, double[] from, double[] to, FrequencyLog log) {
        double slopeBefore = dot(rates[f], from);
        double slopeAfter = dot(rates[f], to);
        log.change(slopeBefore);
        log.change(slopeAfter);
        if (slopeBefore * slopeAfter < 0) {
            // It turns in between. Over so short a span its slope is all but straight.
            double turnSeconds = lookSeconds * slopeBefore / (slopeBefore - slopeAfter);
            log.reach(from[f] + slopeBefore * turnSeconds / 2);
        }
        log.reach(to[f]);
    }

    private static double dot(double[] row, double[] values) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += row[i] * values[i];
        }
        return sum;
    }
}
