package org.tickwatt.cells.internal;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The state of the paper's cell, and its limits. */
final class PaperDynamics implements Dynamics {
    private final PaperModel model;
    private final Integrator integrator;

    private double soc;
    private double fade;
    private double lastMw;
    private double attemptedMw;

    PaperDynamics(PaperModel model, double soc, double fade) {
        this.model = model;
        this.soc = soc;
        this.fade = fade;
        integrator = model.integrator().open(model);
    }

    @Override
    public boolean attempt(double chargeMw, double seconds) {
        attemptedMw = chargeMw;
        return integrator.advance(soc, fade, chargeMw, seconds);
    }

    @Override
    public double attemptedSoc() {
        return integrator.endSoc;
    }

    @Override
    public double attemptedFade() {
        return integrator.endFade;
    }

    @Override
    public @Nullable Bound breach(double mw) {
        double emptying = mw > 0 ? integrator.endPositive : integrator.endNegative;
        double filling = mw > 0 ? integrator.endNegative : integrator.endPositive;
        if (emptying < PaperModel.MIN_SURFACE || filling > PaperModel.MAX_SURFACE) {
            return Bound.SURFACE;
        }
        if (model.voltageLimits()) {
            double volts = integrator.volts(integrator.endSoc, integrator.endFade, mw);
            if (!(mw > 0
                    ? volts <= model.cell().maxVolts()
                    : volts >= model.cell().minVolts())) {
                return Bound.VOLTAGE;
            }
        }
        return null;
    }

    @Override
    public double margin(Bound limit, double direction) {
        double negative = integrator.endNegative;
        double positive = integrator.endPositive;
        return switch (limit) {
            case SURFACE ->
                Dynamics.facing(
                        direction,
                        Math.min(positive - PaperModel.MIN_SURFACE, PaperModel.MAX_SURFACE - negative),
                        Math.min(negative - PaperModel.MIN_SURFACE, PaperModel.MAX_SURFACE - positive));
            case VOLTAGE -> model.voltageLimits() ? voltageMargin(direction) : Double.POSITIVE_INFINITY;
            case PEAK_POWER -> peakMargin();
            case POWER, FULL, EMPTY, TEMPERATURE -> Double.POSITIVE_INFINITY;
        };
    }

    private double voltageMargin(double direction) {
        double volts = volts(integrator.endSoc, integrator.endFade, attemptedMw);
        return Dynamics.facing(
                direction, model.cell().maxVolts() - volts, volts - model.cell().minVolts());
    }

    private double peakMargin() {
        if (attemptedMw >= 0) {
            return 1;
        }
        CellStep instant = new CellStep(model, CellStep.MIDPOINT, 0);
        return instant.solve(integrator.endSoc, integrator.endFade, attemptedMw)
                ? Dynamics.peakMargin(
                        instant.powerQ * instant.ratedQPerMw() * model.cell().ratedVolts() / instant.volts)
                : 0;
    }

    @Override
    public Verdict foresee(double[] chargeMw, double seconds, Levels levels) {
        return Foresight.of(model, levels, soc, fade, chargeMw, seconds);
    }

    @Override
    public void commit() {
        soc = integrator.endSoc;
        fade = integrator.endFade;
        lastMw = attemptedMw;
    }

    @Override
    public Condition condition() {
        return new Condition(soc, fade, OptionalDouble.of(model.cell().kelvin() - 273.15));
    }

    @Override
    public OptionalDouble volts() {
        return OptionalDouble.of(volts(soc, fade, lastMw));
    }

    /** At the cell's very peak there may be no voltage a moment after a step; then it is that at less power. */
    private double volts(double atSoc, double atFade, double mw) {
        double volts = integrator.volts(atSoc, atFade, mw);
        for (double share = 0.99; Double.isNaN(volts) && share > 0; share -= 0.01) {
            volts = integrator.volts(atSoc, atFade, share * mw);
        }
        return volts;
    }

    @Override
    public OptionalDouble filmNm() {
        return OptionalDouble.of(1e9 * model.cell().filmM(fade));
    }

    @Override
    public Dynamics copy() {
        PaperDynamics copy = new PaperDynamics(model, soc, fade);
        copy.lastMw = lastMw;
        return copy;
    }
}
