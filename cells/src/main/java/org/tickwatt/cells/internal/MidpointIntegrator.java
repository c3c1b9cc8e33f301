package org.tickwatt.cells.internal;

/** One implicit-midpoint step per call. */
final class MidpointIntegrator extends Integrator {
    private final CellStep step;
    private final CellStep instant;

    MidpointIntegrator(PaperModel battery) {
        step = new CellStep(battery, CellStep.MIDPOINT, 2);
        instant = new CellStep(battery, CellStep.MIDPOINT, 0);
    }

    @Override
    boolean advance(double soc, double fade, double mw, double seconds) {
        step.setSeconds(seconds);
        if (!step.solve(soc, fade, mw)) {
            return false;
        }
        double halfChange = 0.5 * step.socPerQ * step.q;
        endSoc = soc + step.socPerQ * step.q;
        endFade = fade + step.fadePerSide * Math.abs(step.side);
        endNegative = step.negative + halfChange;
        endPositive = step.positive + step.positivePerSoc * halfChange;
        return true;
    }

    @Override
    double volts(double soc, double fade, double mw) {
        // From a cold start, so that asking for the voltage, as ticks.csv does, cannot change any later result.
        return instant.solve(soc, fade, mw, 0) ? instant.volts : Double.NaN;
    }
}
