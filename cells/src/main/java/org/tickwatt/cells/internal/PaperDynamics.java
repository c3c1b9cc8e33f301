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
        return integrator.soc();
    }

    @Override
    public double attemptedFade() {
        return integrator.fade();
    }

    @Override
    public @Nullable Bound breach(double mw) {
        double emptying = mw > 0 ? integrator.positiveSurface() : integrator.negativeSurface();
        double filling = mw > 0 ? integrator.negativeSurface() : integrator.positiveSurface();
        if (emptying < PaperModel.MIN_SURFACE || filling > PaperModel.MAX_SURFACE) {
            return Bound.SURFACE;
        }
        if (model.voltageLimits()) {
            double volts = integrator.volts(integrator.soc(), integrator.fade(), mw);
            if (!(mw > 0
                    ? volts <= model.cell().maxVolts()
                    : volts >= model.cell().minVolts())) {
                return Bound.VOLTAGE;
            }
        }
        return null;
    }

    @Override
    public void commit() {
        soc = integrator.soc();
        fade = integrator.fade();
        lastMw = attemptedMw;
    }

    @Override
    public Condition condition() {
        return new Condition(soc, fade, OptionalDouble.of(model.cell().kelvin() - 273.15));
    }

    /** At the cell's very peak there may be no voltage a moment after a step; then it is that at less power. */
    @Override
    public OptionalDouble volts() {
        double volts = integrator.volts(soc, fade, lastMw);
        for (double share = 0.99; Double.isNaN(volts) && share > 0; share -= 0.01) {
            volts = integrator.volts(soc, fade, share * lastMw);
        }
        return OptionalDouble.of(volts);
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
