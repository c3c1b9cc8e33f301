package org.tickwatt.market.internal.sources;

import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** A one-area grid: rotating mass, load damping and governors with one lag, stepped exactly over each step. */
final class Grid {
    /** @param dampingPerUnit the change of load, in per unit, for a change of frequency of one per unit */
    record Parameters(
            double systemMw,
            double nominalHz,
            double inertiaSeconds,
            double dampingPerUnit,
            double droop,
            double governorSeconds) {

        static Parameters read(Settings settings) {
            return new Parameters(
                    settings.number("system-mw", 1000, Range.between(1, 1e7)),
                    settings.number("nominal-hz", 60, Range.between(40, 70)),
                    Agc.seconds(settings, "inertia", 5),
                    settings.number("damping", 1, Range.between(0, 10)),
                    settings.number("droop", 0.05, Range.between(0.005, 1)),
                    Agc.seconds(settings, "governor-time", 8));
        }

        /** The surplus that holds the frequency one hertz high in the steady state. */
        double biasMwPerHz() {
            return (dampingPerUnit + 1 / droop) * systemMw / nominalHz;
        }
    }

    /** From (frequency error, governor power, surplus) to the same a step later. */
    private final double[][] transition;

    private double errorHz;
    private double governorMw;

    Grid(Parameters grid, double stepSeconds) {
        double mwPerHz = grid.systemMw() / grid.nominalHz();
        double mass = 2 * grid.inertiaSeconds() * mwPerHz;
        RealMatrix rates = MatrixUtils.createRealMatrix(new double[][] {
            {-grid.dampingPerUnit() * mwPerHz / mass, 1 / mass, 1 / mass},
            {-mwPerHz / grid.droop() / grid.governorSeconds(), -1 / grid.governorSeconds(), 0},
            {0, 0, 0}
        });
        // The matrix exponential, by scaling and squaring.
        int parts = 1 << 20;
        RealMatrix small = rates.scalarMultiply(stepSeconds / parts);
        transition = MatrixUtils.createRealIdentityMatrix(3)
                .add(small)
                .add(small.multiply(small).scalarMultiply(0.5))
                .power(parts)
                .getData();
    }

    void step(double surplusMw) {
        double before = errorHz;
        errorHz = transition[0][0] * before + transition[0][1] * governorMw + transition[0][2] * surplusMw;
        governorMw = transition[1][0] * before + transition[1][1] * governorMw + transition[1][2] * surplusMw;
    }

    double errorHz() {
        return errorHz;
    }
}
