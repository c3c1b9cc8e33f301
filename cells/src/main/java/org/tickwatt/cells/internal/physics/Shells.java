package org.tickwatt.cells.internal.physics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finite volumes for a diffusivity that varies with the stoichiometry, thinnest at the surface. A step is Alexander's
 * two-stage implicit method, which is of second order and damps the thin shells' quick modes. The diffusivity is that
 * of the state half a step ahead, as the last step's change foretells it.
 */
final class Shells extends Particles {
    private static final double GAMMA = 1 - Math.sqrt(0.5);
    private static final double CARRY = (1 - GAMMA) / GAMMA;

    /**
     * Nodes from the centre to the surface of a sphere of radius 1.
     *
     * @param volumes each node's share of the sphere
     * @param openings 3·ρ²/Δρ between each node and the next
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
                double face = 0.5 * (inner + outer);
                openings[i] = 3 * face * face / (outer - inner);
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
        links = new double[nodes];
        pivots = new double[nodes];
        Arrays.fill(state, stoichiometry);
    }

    @Override
    void prepare(double seconds, double speed) {
        this.seconds = seconds;
        for (int k = 0; k < freeEnd.length; k++) {
            int at = k * nodes;
            int surface = at + nodes - 1;
            factor(at, GAMMA * seconds * speed, 0.5 * Math.min(seconds, lastSeconds));
            System.arraycopy(state, at, free, at, nodes);
            Arrays.fill(gain, at, at + nodes, 0);
            stage(at);
            freeMean[k] = (1 - GAMMA) * free[surface];
            gainMean[k] = (1 - GAMMA) * gain[surface];
            for (int i = at; i <= surface; i++) {
                free[i] = state[i] + CARRY * (free[i] - state[i]);
                gain[i] *= CARRY;
            }
            stage(at);
            freeEnd[k] = free[surface];
            gainEnd[k] = gain[surface];
            freeMean[k] += GAMMA * free[surface];
            gainMean[k] += GAMMA * gain[surface];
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

    /** Replaces both profiles by their implicit step. */
    private void stage(int at) {
        double[] volumes = radii.volumes();
        double a = 0;
        double b = 0;
        double link = 0;
        for (int i = 0; i < nodes; i++) {
            double pass = link * pivots[i];
            double own = volumes[i] * pivots[i];
            a = own * free[at + i] + pass * a;
            b = own * gain[at + i] + pass * b;
            free[at + i] = a;
            gain[at + i] = b;
            link = links[i];
        }
        b += GAMMA * seconds * pivots[nodes - 1];
        gain[at + nodes - 1] = b;
        for (int i = nodes - 2; i >= 0; i--) {
            double pass = links[i] * pivots[i];
            a = free[at + i] + pass * a;
            b = gain[at + i] + pass * b;
            free[at + i] = a;
            gain[at + i] = b;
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
