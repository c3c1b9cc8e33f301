package org.tickwatt.cells.internal;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A model's equations. It only says whether a step is possible and where it leads; {@link Curtailing} makes a {@link
 * Storage} of it.
 */
public interface Dynamics {
    /** Works out a step from the present state, without taking it. False if the model has no solution for it. */
    boolean attempt(double chargeMw, double seconds);

    /** Why the last attempt had no solution. */
    default Bound failure() {
        return Bound.PEAK_POWER;
    }

    /** Where the last attempt ends. */
    double attemptedSoc();

    double attemptedFade();

    /** The model's own limit that the last attempt breaks, if any. A limit stops only what would make it worse. */
    @Nullable
    Bound breach(double chargeMw);

    /** The power that ends a step at this soc, if there is a closed form for it. */
    default OptionalDouble powerTo(double soc, double seconds) {
        return OptionalDouble.empty();
    }

    /** How far a step may pass a level, for a model whose plans land on one but for rounding. */
    default double socSlack() {
        return 0;
    }

    /** Takes the step last attempted. */
    void commit();

    Condition condition();

    default OptionalDouble volts() {
        return OptionalDouble.empty();
    }

    default OptionalDouble filmNm() {
        return OptionalDouble.empty();
    }

    Dynamics copy();
}
