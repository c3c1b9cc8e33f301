package org.tickwatt.cells.internal;

/** One implicit-midpoint step per call. */
final class MidpointIntegrator implements Integrator {
    private final CellStep step;
    private final CellStep instant;
    private double endSoc;
    private double endFade;
    private double halfChange;

    MidpointIntegrator(PaperModel battery) {
        step = new CellStep(battery, CellStep.MIDPOINT, 2);
        instant = new CellStep(battery, CellStep.MIDPOINT, 0);
    }

    @Override
    public boolean advance(double soc, double fade, double mw, double seconds) {
        step.setSeconds(seconds);
        if (!step.solve(soc, fade, mw)) {
            return false;
        }
        halfChange = 0.5 * step.socPerQ * step.q;
        endSoc = soc + step.socPerQ * step.q;
        endFade = fade + step.fadePerSide * Math.abs(step.side);
        return true;
    }

    @Override
    public double soc() {
        return endSoc;
    }

    @Override
    public double fade() {
        return endFade;
    }

    @Override
    public double negativeSurface() {
        return step.negative + halfChange;
    }

    @Override
    public double positiveSurface() {
        return step.positive + step.positivePerSoc * halfChange;
    }

    @Override
    public double volts(double soc, double fade, double mw) {
        // From a cold start, so that asking for the voltage, as ticks.csv does, cannot change any later result.
        instant.reset();
        return instant.solve(soc, fade, mw) ? instant.volts : Double.NaN;
    }
}
