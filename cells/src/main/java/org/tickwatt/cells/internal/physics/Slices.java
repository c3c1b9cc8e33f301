package org.tickwatt.cells.internal.physics;

import java.util.Arrays;
import org.tickwatt.cells.internal.tables.Lookup;

/** Diffusion of the salt under a uniform reaction, by finite volumes and one linearly implicit solve a step. */
final class Slices extends Electrolyte {
    private final Sandwich sandwich;
    private final double[] pivots;
    private final double[] change;
    private Profile present;
    private Profile attempted;

    /** At each node: u, and the two functions of it that the next step needs. */
    private static final class Profile {
        final double[] u;
        final double[] diffusivity;
        final double[] integral;

        Profile(int nodes) {
            u = new double[nodes];
            diffusivity = new double[nodes];
            integral = new double[nodes + 1];
        }
    }

    Slices(Sandwich sandwich) {
        this.sandwich = sandwich;
        pivots = new double[sandwich.nodes];
        change = new double[sandwich.nodes];
        present = new Profile(sandwich.nodes);
        attempted = new Profile(sandwich.nodes);
        Arrays.fill(present.u, 1);
        survey(present, now);
    }

    /** The unknown is each node's change of the integral, which makes the matrix symmetric. */
    @Override
    void attempt(double amps, double seconds, double speed) {
        double implicitness = Decay.of(seconds * speed * sandwich.perSecond).implicitness();
        double span = seconds * speed;
        double released = seconds * amps * sandwich.salt.releasedM;
        double[] openings = sandwich.openings;
        double[] diffusivity = present.diffusivity;
        double[] integral = present.integral;
        int nodes = sandwich.nodes;
        double link = 0;
        double inflow = 0;
        double behind = 0;
        double carried = 0;
        for (int k = 0; k < nodes; k++) {
            double opening = span * openings[k];
            double outflow = opening * (integral[k] - integral[k + 1]);
            double own = sandwich.poresM[k] / diffusivity[k] + behind;
            double next = implicitness * opening;
            double pivot = 1 / (own + next);
            carried = (released * sandwich.signedShare(k) + inflow - outflow + link * carried) * pivot;
            change[k] = carried;
            pivots[k] = next * pivot;
            behind = own * next * pivot;
            link = next;
            inflow = outflow;
        }
        carried = 0;
        for (int k = nodes - 1; k >= 0; k--) {
            carried = change[k] + pivots[k] * carried;
            attempted.u[k] = present.u[k] + carried / diffusivity[k];
        }
        survey(attempted, end);
        mean.between(now, end, implicitness);
    }

    private void survey(Profile profile, Effect effect) {
        Salt salt = sandwich.salt;
        Lookup table = salt.table;
        int count = sandwich.perElectrode;
        double ohms = 0;
        double leanest = Double.MAX_VALUE;
        double log = 0;
        double drag = 0;
        double square = 0;
        for (int k = 0; k < sandwich.nodes; k++) {
            double u = profile.u[k];
            double place = table.place(u);
            profile.diffusivity[k] = table.value(place, Salt.DIFFUSIVITY);
            profile.integral[k] = salt.integral(u, place);
            ohms += sandwich.ohmWeights[k] * table.value(place, Salt.RESISTIVITY);
            leanest = u < leanest ? u : leanest;
            int within = k < count ? k : k - sandwich.firstPositive;
            if (within >= 0) {
                double weight = sandwich.weights[within];
                double inverseRoot = table.value(place, Salt.INVERSE_ROOT);
                log += weight * table.value(place, Salt.LOGARITHM);
                drag += weight * inverseRoot;
                square += weight * inverseRoot * inverseRoot;
            }
            if (k == count - 1) {
                effect.negativeDrag = drag;
                effect.negativeSpread = spread(drag, square);
                log = -log;
                drag = 0;
                square = 0;
            }
        }
        effect.positiveDrag = drag;
        effect.positiveSpread = spread(drag, square);
        effect.logRatio = log;
        effect.ohms = ohms;
        effect.leanest = leanest;
    }

    /** About half the variance over the mean's square, in a form that stays bounded when a node runs dry. */
    private static double spread(double mean, double meanSquare) {
        return 0.5 - 0.5 * mean * mean / meanSquare;
    }

    @Override
    void commit() {
        Profile old = present;
        present = attempted;
        attempted = old;
        now.set(end);
    }

    @Override
    double amount() {
        return sandwich.mean(present.u);
    }

    @Override
    Electrolyte copy() {
        Slices copy = new Slices(sandwich);
        System.arraycopy(present.u, 0, copy.present.u, 0, sandwich.nodes);
        copy.survey(copy.present, copy.now);
        return copy;
    }
}
