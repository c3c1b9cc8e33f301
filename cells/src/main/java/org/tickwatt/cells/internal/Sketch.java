package org.tickwatt.cells.internal;

import java.util.Arrays;

/**
 * A cell's voltage along a run, as a straight line in the power for each of the run's equal stretches. It gives a
 * {@link CellPass} its guesses, so a poor one costs time and no accuracy.
 */
public final class Sketch {
    final double[] restVolts;
    final double[] voltsPerMw;

    private Sketch(int stretches) {
        restVolts = new double[stretches];
        voltsPerMw = new double[stretches];
    }

    /** One line for all stretches: through the voltages at a typical power, in both directions. */
    public static Sketch flat(CellStep step, double soc, double fade, double typicalMw, int stretches) {
        double q = Math.max(typicalMw * step.ratedQPerMw(), 0.01 * step.oneHourQ());
        double rest = 1 / (step.ratedQPerMw() * step.mwPerWatt * step.area);
        double slope = 0;
        if (step.evaluate(soc, fade, q)) {
            double volts = step.volts;
            double mw = step.power;
            if (step.evaluate(soc, fade, -q) && step.powerQ > 0) {
                slope = (volts - step.volts) / (mw - step.power);
                rest = volts - slope * mw;
            }
        }
        Sketch sketch = new Sketch(stretches);
        Arrays.fill(sketch.restVolts, rest);
        Arrays.fill(sketch.voltsPerMw, slope);
        return sketch;
    }

    /** Redraws some stretches from a pass whose steps they are. */
    public void redraw(int first, CellPass pass, int count) {
        CellBatch b = pass.batch;
        for (int k = 0; k < count; k++) {
            double slope = b.voltsQ[k] * pass.qPerMw[k];
            voltsPerMw[first + k] = slope;
            restVolts[first + k] = b.volts[k] - slope * pass.mw[k];
        }
    }

    /** The power over the voltage, to which the current is proportional. */
    double mwPerVolt(int stretch, double mw) {
        return mw / (restVolts[stretch] + voltsPerMw[stretch] * mw);
    }
}
