package org.tickwatt.cells.internal;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The state of one battery's storage. Powers are at its terminals, for the whole battery, and positive to charge. */
public interface Storage extends AutoCloseable {
    /** Asks for a constant power, and returns the mean power delivered. */
    double step(double chargeMw, double seconds);

    /** The limit that cut the last step short, if one did. Any other difference is an error in following. */
    @Nullable
    Bound bound();

    /** Takes the step only if all of it can be delivered. */
    boolean tryStep(double chargeMw, double seconds);

    /** Whether {@link #tryStep} would take these steps in turn, if the model can tell that for far less than they cost. */
    default Verdict foresee(double[] chargeMw, double seconds) {
        return Verdict.UNSURE;
    }

    /**
     * For solvers: steps whatever levels and limits that breaks, so that {@link #margin} tells by how much. Only a power
     * that the cell cannot give at all is cut, to its peak. Returns the mean power delivered.
     */
    default double stepPastLimits(double chargeMw, double seconds) {
        return step(chargeMw, seconds);
    }

    /**
     * How far the step just taken ended from one of the model's own limits: negative beyond it, continuous in the power,
     * and infinite if there is no such limit. VOLTAGE is in volts, SURFACE in stoichiometry or in shares of the salt, and
     * TEMPERATURE in kelvins. PEAK_POWER is about the share of the peak that is unused, and beyond the peak it is minus
     * the share of the request that was cut. It means nothing before a storage's or a copy's first step, or after a
     * refused {@link #tryStep}.
     */
    default double margin(Bound limit) {
        return Double.POSITIVE_INFINITY;
    }

    /**
     * The fade that a planner pays for; only its changes have meaning. Under an ageing law it is the share of the life that
     * is used, times the fade at which that life ends.
     */
    default double pricedFade() {
        return condition().fade();
    }

    /** A summary of the state, which may be far larger. */
    Condition condition();

    /** That of {@link #condition}, which may cost far more. */
    default double level() {
        return condition().level();
    }

    /** Of one cell, at the end of the last step. Asking for it changes no later result. */
    OptionalDouble volts();

    /** The thickness of the SEI film, if the model has one. */
    OptionalDouble filmNm();

    /** An independent storage in the same state. */
    Storage copy();

    @Override
    default void close() {}
}
