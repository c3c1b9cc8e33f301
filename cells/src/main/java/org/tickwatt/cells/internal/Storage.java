package org.tickwatt.cells.internal;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The state of one battery's storage. Powers are at its terminals, for the whole battery, and positive to charge. */
public interface Storage extends AutoCloseable {
    /** Asks for a constant power, and returns the mean power delivered. */
    double step(double chargeMw, double seconds);

    /** Why the last step delivered less than was asked, if it did. */
    @Nullable
    Bound bound();

    /** Takes the step only if all of it can be delivered. */
    boolean tryStep(double chargeMw, double seconds);

    /** A summary of the state, which may be far larger. */
    Condition condition();

    /** Of one cell, at the end of the last step. Asking for it changes no later result. */
    OptionalDouble volts();

    /** The thickness of the SEI film, if the model has one. */
    OptionalDouble filmNm();

    /** An independent storage in the same state. */
    Storage copy();

    @Override
    default void close() {}
}
