package org.tickwatt.cells.internal.physics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finite volumes for a diffusivity that varies with the stoichiometry, thinnest at the surface. A step is a weighted sum
 * of three backward-Euler stages on one matrix, which is of second order and damps the thin shells' quick modes. The
 * diffusivity is that of the state half a step ahead, as the last step's change foretells it.
 */
final class Shells extends Particles {
    /** A stage's share of the step. This one also gives the surface's square-root rise after a jump in the rate. */
    private static final double GAMMA = 0.19;

    private static final double THIRD = 0.5 / (GAMMA * GAMMA) - 2 / GAMMA + 1;
    private static final double[] END_WEIGHTS = weights(1, THIRD);
    /** The third weight gives that rise's mean. */
    private static final double[] MEAN_WEIGHTS = weights(0.5, 0.72);

    /**
     * Nodes from the centre to the surface of a sphere of radius 1.
     *
     * @param volumes each node's share of the sphere
     * @param openings between each node and the next; they make a steady filling exact
     */
    @SuppressWarnings("ArrayRecordComponent") // Read in the innermost loop, and never changed.
    record Radii(double[] volumes, double[] openings) {
        /** Gaps grow inwards from the thinnest, until they are the widest. */
        static Radii graded(double thinnest, double growth, double widest) {
            List<Double> depths = new ArrayList<>(List.of(0.0));
            double total = 0;
            for (double gap = thinnest; total < 1; gap *= growth) {
                total += gap / (1 + gap / widest);
                depths.add(total);
            }
            int gaps = depths.size() - 1;
            double[] volumes = new double[gaps + 1];
            double[] openings = new double[gaps];
            double within = 0;
            for (int i = 0; i < gaps; i++) {
                double inner = 1 - depths.get(gaps - i) / total;
                double outer = 1 - depths.get(gaps - i - 1) / total;
                double gap = outer - inner;
                double before = i == 0 ? gap : inner - 1 + depths.get(gaps - i + 1) / total;
                double after = i == gaps - 1 ? gap * gap / before : 1 - depths.get(gaps - i - 2) / total - outer;
                // A face half-way along the grading's own curve, not between the nodes, errs ten times less.
                double face = 0.5 * (inner + outer) + (before - after) / 16;
                openings[i] = 6 * face * face * face / (outer * outer - inner * inner);
                volumes[i] = face * face * face - within;
                within += volumes[i];
            }
            volumes[gaps] = 1 - within;
            return new Radii(volumes, openings);
        }
    }

    private final Material material;
    private final Radii radii;
    private final int nodes;
    private final double[] state;
    /** Per second, in the last step. */
    private final double[] trend;
    /** Every node at the step's end: unfilled, and per unit of rate. */
    private final double[] free;

    private final double[] gain;
    private final double[] stageFree;
    private final double[] stageGain;
    private final double[] links;
    private final double[] pivots;
    private double seconds;
    private double lastSeconds;

    Shells(Material material, Radii radii, int count, double stoichiometry) {
        super(count);
        this.material = material;
        this.radii = radii;
        nodes = radii.volumes().length;
        state = new double[count * nodes];
        trend = new double[count * nodes];
        free = new double[count * nodes];
        gain = new double[count * nodes];
        stageFree = new double[nodes];
        stageGain = new double[nodes];
        links = new double[nodes];
        pivots = new double[nodes];
        Arrays.fill(state, stoichiometry);
    }

    /** Of the stages, for a state that is right to first order at this share of the step. */
    private static double[] weights(double share, double third) {
        double second = share / GAMMA - 1 - 2 * third;
        return new double[] {1 - second - third, second, third};
    }

    @Override
    void prepare(double seconds, double speed) {
        this.seconds = seconds;
        Arrays.fill(gain, 0);
        for (int k = 0; k < freeEnd.length; k++) {
            int at = k * nodes;
            factor(at, GAMMA * seconds * speed, 0.5 * Math.min(seconds, lastSeconds));
            // Offsets from the centre keep a uniform particle exactly as it is.
            double centre = state[at];
            for (int i = 0; i < nodes; i++) {
                stageFree[i] = state[at + i] - centre;
                stageGain[i] = 0;
                free[at + i] = centre;
            }
            freeMean[k] = centre;
            gainMean[k] = 0;
            for (int stage = 0; stage < END_WEIGHTS.length; stage++) {
                stage(at, END_WEIGHTS[stage]);
                freeMean[k] += MEAN_WEIGHTS[stage] * stageFree[nodes - 1];
                gainMean[k] += MEAN_WEIGHTS[stage] * stageGain[nodes - 1];
            }
            freeEnd[k] = free[at + nodes - 1];
            gainEnd[k] = gain[at + nodes - 1];
        }
    }

    private void factor(int at, double span, double ahead) {
        double[] volumes = radii.volumes();
        double[] openings = radii.openings();
        for (int i = 0; i < nodes - 1; i++) {
            double x = 0.5 * (state[at + i] + state[at + i + 1] + ahead * (trend[at + i] + trend[at + i + 1]));
            links[i] = span * openings[i] * material.perSecond(x);
        }
        // Sums of positive terms only, so that lithium is conserved however stiff the step.
        double behind = 0;
        for (int i = 0; i < nodes; i++) {
            double own = volumes[i] + behind;
            pivots[i] = 1 / (own + links[i]);
            behind = own * links[i] * pivots[i];
        }
    }

    /** Takes both profiles a stage on, and adds them to the step's end. */
    private void stage(int at, double weight) {
        double[] volumes = radii.volumes();
        double a = 0;
        double b = 0;
        double link = 0;
        for (int i = 0; i < nodes; i++) {
            double pass = link * pivots[i];
            double own = volumes[i] * pivots[i];
            a = own * stageFree[i] + pass * a;
            b = own * stageGain[i] + pass * b;
            stageFree[i] = a;
            stageGain[i] = b;
            link = links[i];
        }
        stageGain[nodes - 1] += GAMMA * seconds * pivots[nodes - 1];
        for (int i = nodes - 1; i >= 0; i--) {
            double pass = links[i] * pivots[i];
            a = stageFree[i] + pass * a;
            b = stageGain[i] + pass * b;
            stageFree[i] = a;
            stageGain[i] = b;
            free[at + i] += weight * a;
            gain[at + i] += weight * b;
        }
    }

    @Override
    void commit(int particle, double rate) {
        double perSecond = seconds > 0 ? 1 / seconds : 0;
        for (int i = particle * nodes; i < (particle + 1) * nodes; i++) {
            double next = free[i] + gain[i] * rate;
            trend[i] = (next - state[i]) * perSecond;
            state[i] = next;
        }
        lastSeconds = seconds;
    }

    @Override
    void shift(double change) {
        for (int i = 0; i < state.length; i++) {
            state[i] += change;
        }
    }

    @Override
    double mean(int particle) {
        double sum = 0;
        for (int i = 0; i < nodes; i++) {
            sum += radii.volumes()[i] * state[particle * nodes + i];
        }
        return sum;
    }

    @Override
    Particles copy() {
        Shells copy = new Shells(material, radii, freeEnd.length, 0);
        System.arraycopy(state, 0, copy.state, 0, state.length);
        System.arraycopy(trend, 0, copy.trend, 0, trend.length);
        copy.lastSeconds = lastSeconds;
        return copy;
    }
}
