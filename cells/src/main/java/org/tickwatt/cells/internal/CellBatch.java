package org.tickwatt.cells.internal;

/**
 * {@link CellStep#evaluate} at many points at once, in flat loops over arrays. One step waits for its roots and its
 * logarithm; here no point waits for another, so the processor overlaps and vectorises them. No loop sums over points,
 * so the bits do not depend on how it does that.
 *
 * <p>The names are those of {@link CellStep}. Where that would fail, the power is NaN.
 */
public final class CellBatch {
    /** The inputs. */
    public final double[] soc;

    public final double[] fade;
    public final double[] q;

    public final double[] side;
    public final double[] sideQ;
    public final double[] sideX;
    public final double[] negative;
    public final double[] positive;
    public final double[] volts;
    public final double[] voltsQ;
    public final double[] voltsX;
    public final double[] voltsF;
    public final double[] power;
    public final double[] powerQ;
    public final double[] powerX;
    public final double[] powerF;

    final ElectrodeBatch anode;
    final ElectrodeBatch cathode;
    CellStep step;

    private final double[] voltsPerSide;

    /** @param step gives the cell, and the steps' length and kind */
    public CellBatch(CellStep step, int size) {
        this.step = step;
        anode = new ElectrodeBatch(size, -1, step.negativeCurves);
        cathode = new ElectrodeBatch(size, 1, step.positiveCurves);
        negative = anode.surface;
        positive = cathode.surface;
        soc = new double[size];
        fade = new double[size];
        q = new double[size];
        side = new double[size];
        sideQ = new double[size];
        sideX = new double[size];
        volts = new double[size];
        voltsQ = new double[size];
        voltsX = new double[size];
        voltsF = new double[size];
        voltsPerSide = new double[size];
        power = new double[size];
        powerQ = new double[size];
        powerX = new double[size];
        powerF = new double[size];
        use(step);
    }

    /** Turns to another cell or step, with the same arrays. */
    public void use(CellStep other) {
        step = other;
        anode.use(other.negativeCurves, 1, other.negativePerQ, other.thermalVolts);
        cathode.use(other.positiveCurves, other.area, other.positivePerQ, other.thermalVolts);
    }

    public void evaluate(int from, int until) {
        evaluateSide(from, until);
        evaluatePower(from, until);
    }

    /** The first half: the side current, which does not depend on the fade. */
    public void evaluateSide(int from, int until) {
        negativeSurfaces(from, until);
        anode.evaluate(q, from, until);
        sideCurrents(from, until);
    }

    /** The second half. */
    public void evaluatePower(int from, int until) {
        positiveSurfaces(from, until);
        cathode.evaluate(q, from, until);
        voltages(from, until);
        film(from, until);
        voltageSlopes(from, until);
        powers(from, until);
    }

    private void negativeSurfaces(int from, int until) {
        double perQ = step.negativePerQ;
        for (int k = from; k < until; k++) {
            negative[k] = soc[k] + perQ * q[k];
        }
    }

    private void positiveSurfaces(int from, int until) {
        double perSoc = step.positivePerSoc;
        double perFade = step.positivePerFade;
        double perQ = step.positivePerQ;
        for (int k = from; k < until; k++) {
            positive[k] = 1 + perSoc * soc[k] + perFade * fade[k] + perQ * q[k];
        }
    }

    private void sideCurrents(int from, int until) {
        double perVolt = step.perThermalVolt;
        ElectrodeBatch n = anode;
        for (int k = from; k < until; k++) {
            double s = n.restSide[k] * (n.growth[k] * n.growth[k]);
            sideQ[k] = s * perVolt * n.voltsQ[k];
            sideX[k] = s * perVolt * n.voltsX[k];
            side[k] = s;
        }
    }

    /** At open circuit, plus both overpotentials. */
    private void voltages(int from, int until) {
        double twiceThermal = 2 * step.thermalVolts;
        ElectrodeBatch n = anode;
        ElectrodeBatch p = cathode;
        for (int k = from; k < until; k++) {
            volts[k] = p.restVolts[k] + n.restVolts[k] + twiceThermal * Logarithm.of(n.growth[k] * p.growth[k]);
        }
    }

    /** Adds the film's drop. Currents and resistances are per unit of q. */
    private void film(int from, int until) {
        double fresh = step.area * step.freshOhms;
        double perFade = step.area * step.ohmsPerFade;
        double perSide = step.area * step.ohmsPerSide;
        double[] riseQ = cathode.voltsQ;
        for (int k = from; k < until; k++) {
            double current = q[k] + side[k];
            double ohms = fresh + perFade * fade[k] + perSide * side[k];
            volts[k] += ohms * current + riseQ[k] * side[k];
            voltsQ[k] = riseQ[k] + ohms;
            voltsPerSide[k] = riseQ[k] + ohms + current * perSide;
        }
    }

    private void voltageSlopes(int from, int until) {
        double perFade = step.area * step.ohmsPerFade;
        double positivePerSoc = step.positivePerSoc;
        double positivePerFade = step.positivePerFade;
        ElectrodeBatch n = anode;
        double[] riseX = cathode.voltsX;
        for (int k = from; k < until; k++) {
            voltsQ[k] += n.voltsQ[k] + voltsPerSide[k] * sideQ[k];
            voltsX[k] = voltsPerSide[k] * sideX[k] + n.voltsX[k] + riseX[k] * positivePerSoc;
            voltsF[k] = riseX[k] * positivePerFade + (q[k] + side[k]) * perFade;
        }
    }

    private void powers(int from, int until) {
        double mwPerVolt = step.mwPerWatt * step.area;
        for (int k = from; k < until; k++) {
            double byVolts = mwPerVolt * (q[k] + side[k]);
            double byCurrent = mwPerVolt * volts[k];
            power[k] = byVolts * volts[k];
            powerQ[k] = byCurrent * (1 + sideQ[k]) + byVolts * voltsQ[k];
            powerX[k] = byCurrent * sideX[k] + byVolts * voltsX[k];
            powerF[k] = byVolts * voltsF[k];
        }
    }

    /** Moves one point to where the plain solve puts it, starting from its q. False if no current gives the power. */
    boolean solve(int k, double atSoc, double atFade, double mw) {
        // A wild guess could lead past the peak, or cost many halvings.
        boolean near = Math.abs(q[k] - mw * step.ratedQPerMw()) < 0.3 * Math.abs(q[k]);
        if (!step.solve(atSoc, atFade, mw, near ? q[k] : 0)) {
            return false;
        }
        soc[k] = atSoc;
        fade[k] = atFade;
        q[k] = step.q;
        evaluate(k, k + 1);
        return true;
    }

    /** By what factor the side current grows when q and the soc move a little. It is nearly exponential in both. */
    double sideGrowth(int k, double byQ, double bySoc) {
        double exponent = step.perThermalVolt * (anode.voltsQ[k] * byQ + anode.voltsX[k] * bySoc);
        return 1 + exponent * (1 + 0.5 * exponent);
    }
}
