package org.tickwatt.cells.internal.physics;

import java.util.function.DoubleUnaryOperator;
import org.tickwatt.cells.internal.bpx.Parameters;
import org.tickwatt.cells.internal.tables.Lookup;

/** The electrolyte's functions, tabulated by u: its concentration as a share of the initial one. */
final class Salt {
    /** Below this share it counts as dry. */
    static final double DRY = 1e-3;

    /** The table's columns. The integral of the diffusivity over u makes a flux linear, and a steady one exact. */
    static final int DIFFUSIVITY = 0;

    static final int INTEGRAL = 1;
    static final int RESISTIVITY = 2;
    static final int LOGARITHM = 3;
    static final int INVERSE_ROOT = 4;

    private static final double RICHEST = 8;
    private static final int INTERVALS = 2048;
    /** A fit may turn negative far from its data. It is kept above this share of its initial value. */
    private static final double FLOOR = 1e-3;

    final Parameters.Pores pores;
    final Lookup table;
    /** The rise of u times the pores' depth, for each coulomb that leaves the particles of a square metre. */
    final double releasedM;

    Salt(Parameters.Pores pores) {
        this.pores = pores;
        releasedM = (1 - pores.transference()) / (Parameters.FARADAY * pores.molPerM3());
        double[][] points = new double[INTERVALS + 1][];
        double width = RICHEST / INTERVALS;
        for (int i = 0; i <= INTERVALS; i++) {
            double u = Math.max(i, 0.2) * width;
            double diffusivity = positive(pores.diffusivity(), u);
            points[i] = new double[] {
                diffusivity,
                i == 0 ? 0 : points[i - 1][INTEGRAL] + 0.5 * width * (points[i - 1][DIFFUSIVITY] + diffusivity),
                1 / positive(pores.conductivity(), u),
                StrictMath.log(u),
                1 / Math.sqrt(u)
            };
        }
        table = new Lookup(0, RICHEST, points);
    }

    private double positive(DoubleUnaryOperator function, double u) {
        double initial = function.applyAsDouble(pores.molPerM3());
        double value = function.applyAsDouble(u * pores.molPerM3());
        return value > FLOOR * initial ? Math.min(value, initial / FLOOR) : FLOOR * initial;
    }

    /** Unlike the table, it goes on beyond the ends, so that diffusion brings any state back. */
    double integral(double u, double place) {
        double beyond = u - place * (RICHEST / INTERVALS);
        return table.value(place, INTEGRAL) + beyond * table.value(place, DIFFUSIVITY);
    }
}
